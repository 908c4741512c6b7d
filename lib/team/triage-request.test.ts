import { expect, test } from "vitest";
import { LOCAL_VIEWER } from "@/lib/model/team/viewer";
import { findAssignee, triageRequest } from "./triage-request";

test("with sign-in only a person can be assigned, and without it any name", () => {
  const ann = { id: "u1", name: "Ann", role: "member" };
  const people = [{ id: "u2", name: "Bo", email: "bo@example.com" }];
  expect(
    ["u2", " BO@example.com", "Me", "none", "", null].map((typed) => findAssignee(typed, ann, people)?.id),
  ).toEqual(["u2", "u2", "u1", undefined, undefined, undefined]);
  expect(() => findAssignee("Cy", ann, people)).toThrow('"Cy" is not someone who has access');
  expect(findAssignee(" Cy\n Young ", LOCAL_VIEWER, [])).toEqual({ id: null, name: "Cy Young" });
});

test.each([
  {},
  { status: "regressed" },
  { note: " \n" },
  { note: "x".repeat(2001) },
  { note: "a", state: "open" },
])("refuses a change that is empty, too long or not ours to make (%#)", (body) =>
  expect(triageRequest.safeParse(body).success).toBe(false),
);
