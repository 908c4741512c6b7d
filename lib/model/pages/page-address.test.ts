import { expect, test } from "vitest";
import { readAddress } from "./page-address";

function read(id: string, query: Record<string, string | string[]> = {}) {
  return readAddress({ params: Promise.resolve({ id }), searchParams: Promise.resolve(query) });
}

test.each([
  ["%20%22evt_1%22.", "evt_1"],
  ["ｅｖｔ＿１", "evt_1"],
  ["50%", "50%"],
  ["%22%22", '""'],
])("reads the id in %s as %s", async (segment, id) => {
  expect((await read(segment)).id).toBe(id);
});

test("cleans hints, but keeps a pointer as it is, since keys can end in anything", async () => {
  const { hints, pointer } = await read("cus_1", {
    context: [" acct_1.", "acct_2"],
    account: "",
    path: "/no. ",
  });
  expect(hints).toEqual({ context: "acct_1" });
  expect(pointer).toBe("/no. ");
});
