import { expect, test, vi } from "vitest";
import { SharedAnswers } from "./shared-answers";

const loader = (sizeBytes, keepMs = 60_000) => vi.fn(async () => ({ value: "answer", sizeBytes, keepMs }));

test("callers that overlap share one load, even when nothing is kept", async () => {
  const [answers, load] = [new SharedAnswers(1000), loader(1, 0)];
  expect(await Promise.all([answers.get("a", load), answers.get("a", load)])).toEqual(["answer", "answer"]);
  expect(load).toHaveBeenCalledTimes(1);
  await answers.get("a", load);
  expect(load).toHaveBeenCalledTimes(2);
});

test("the oldest answers give way at the memory bound, and one too large is not kept", async () => {
  const [answers, small, huge] = [new SharedAnswers(1000), loader(400), loader(5000)];
  for (const key of ["a", "b", "c", "c", "b"]) await answers.get(key, small);
  expect(small).toHaveBeenCalledTimes(3);
  await answers.get("a", small);
  expect(small).toHaveBeenCalledTimes(4);
  for (const key of ["d", "d"]) await answers.get(key, huge);
  expect(huge).toHaveBeenCalledTimes(2);
});

test("a failure is not kept", async () => {
  const answers = new SharedAnswers(1000);
  await expect(answers.get("a", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  expect(await answers.get("a", loader(1))).toBe("answer");
});

test("a load that is pushed out of the cache still answers its caller", async () => {
  const answers = new SharedAnswers(10);
  let finish;
  const slow = answers.get("a", () => new Promise((resolve) => (finish = resolve)));
  for (const key of ["b", "c"]) await answers.get(key, loader(9));
  finish({ value: "late", sizeBytes: 1, keepMs: 1000 });
  expect(await slow).toBe("late");
});
