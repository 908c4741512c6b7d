import fc from "fast-check";
import { expect, test } from "vitest";
import { RULES } from "@/lib/providers/registry";
import { returnPath as returnPathBy } from "./return-path";

const returnPath = (asked) => returnPathBy(asked, RULES.text);

test.each(["/events?type=a.*&type=b&q=ada%40example.com+x&created[gt]=1#top", "/objects/A%2F1?kind=order"])(
  "keeps %s exactly",
  (path) => expect(returnPath(path)).toBe(path),
);

test.each([
  "//example.com",
  "/\\example.com",
  "/\t/example.com",
  "/.//example.com",
  "https://example.com",
  "/sign-in?next=/",
  "",
  null,
  [["/status"]],
])("%j leads to the events", (asked) => expect(returnPath(asked)).toBe("/events"));

test("never leaves our origin", () => {
  const piece = fc.constantFrom(
    "/",
    "\\",
    ".",
    "..",
    "%2e",
    "%2f",
    "\n",
    " ",
    "@",
    ":",
    "?",
    "#",
    "example.com",
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(new URL(returnPath(`/${pieces.join("")}`), "https://desk.test").origin).toBe(
        "https://desk.test",
      );
    }),
    { numRuns: 2000 },
  );
});
