import { expect, test } from "vitest";
import { listNodes } from "./json-nodes";
import { keyAction } from "./tree-keys";

const rows = listNodes({ first: 1, parent: { child: 2 }, empty: {} });

test.each([
  ["ArrowDown", "first", true, "parent"],
  ["ArrowDown", "empty", true, "empty"],
  ["ArrowUp", "first", true, "first"],
  ["Home", "child", true, "first"],
  ["End", "first", true, "empty"],
  ["PageDown", "first", true, "empty"],
  ["ArrowRight", "parent", false, "toggle"],
  ["ArrowRight", "parent", true, "child"],
  ["ArrowRight", "empty", false, "empty"],
  ["ArrowLeft", "parent", true, "toggle"],
  ["ArrowLeft", "child", true, "parent"],
  ["ArrowLeft", "first", true, "first"],
  ["Enter", "parent", true, "toggle"],
  ["Enter", "child", true, null],
  ["Tab", "parent", true, null],
])("%s on %s (open: %s) gives %s", (key, from, isOpen, expected) => {
  const at = rows.findIndex((row) => row.key === from);
  const action = keyAction(key, rows, at, isOpen);
  expect(action && action !== "toggle" ? action.key : action).toBe(expected);
});
