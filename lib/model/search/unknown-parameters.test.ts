import { expect, test } from "vitest";
import { RULES } from "@/lib/providers/registry";
import { FILTER_NAMES } from "./filter";
import { unknownParameterWarnings } from "./unknown-parameters";

const KNOWN = [...FILTER_NAMES, "tz", "limit", "cursor"];
const messages = (query, known = KNOWN) =>
  unknownParameterWarnings(new URLSearchParams(query), known, RULES.text).map(({ message }) => message);

test.each([
  ["tpye", "type"],
  ["form", "from"],
  ["objectId", "object_id"],
  ["acount", "account"],
  ["limt", "limit"],
  ["created[ge]", "created[gte]"],
])("suggests for %s the name %s", (typed, meant) => {
  expect(messages(`${typed}=a&${typed}=b`)).toEqual([
    `The parameter "${typed.toLowerCase()}" is not known, so it was ignored. The nearest known name is "${meant}".`,
  ]);
});

test("knows every spelling that the filter reads", () => {
  expect(messages("types[0]=a&types[]=b&TYPE=c&ｔｙｐｅ=d&start_time=1&end_time=2&Per_Page=3&+q=x&")).toEqual(
    [],
  );
});

test("an alias is unknown where the name that it stands for is", () => {
  expect(messages("per_page=1", [])).toEqual([
    'The parameter "per_page" is not known, so it was ignored. None is taken here.',
  ]);
});

test.each(["sk_test_demo", "SK_TEST_DEMO=1", "x=sk_test_demo", `demo${"a1".repeat(10)}`, "demo%0A<b>"])(
  "never repeats what may be a secret: %s",
  (query) => expect(messages(query)).toEqual([expect.not.stringMatching(/demo/i)]),
);

test("names five at most, and counts the rest", () => {
  const many = messages(Array.from({ length: 300 }, (_, n) => `x${n}=1`).join("&"));
  expect(many).toHaveLength(6);
  expect(many.at(-1)).toBe("Also ignored: 295 more unknown parameters.");
});
