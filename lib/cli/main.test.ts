import { expect, onTestFinished, test, vi } from "vitest";
import { main } from "./main";

const loaded = vi.hoisted((): string[] => []);
vi.mock("stripe", () => ({ default: loaded.push("stripe") }));
vi.mock("next", () => ({ default: loaded.push("next") }));
vi.mock("kysely", () => ({ default: loaded.push("kysely") }));

test.each([
  ["--help", /^Usage: eventdesk/],
  ["--version", /^\d+\.\d+\.\d+/],
])("%s answers without loading a provider's SDK, Next or the database", async (flag, answer) => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(process, "argv", "get").mockReturnValue(["node", "eventdesk", flag]);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  // Vitest makes process.exit throw.
  await expect(main(process.cwd())).rejects.toThrow('process.exit unexpectedly called with "0"');
  expect(write).toHaveBeenCalledWith(expect.stringMatching(answer));
  expect(loaded).toEqual([]);
});
