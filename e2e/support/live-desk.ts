import { onTestFinished } from "vitest";
import { startDemoProvider, type DemoOptions } from "@/lib/demo/server";
import { LiveReader } from "@/lib/live/live-reader";
import { SCAN_LIMITS } from "@/lib/live/merge";
import { parseFilter } from "@/lib/model/search/filter";
import { SharedAnswers } from "@/lib/providers/http/shared-answers";
import { RULES } from "@/lib/providers/registry";
import { readSettings } from "@/lib/server/settings/settings";
import { settingsFor } from "./app";

export const QUICK = { firstBackoffMs: 1, requestsPerSecond: 100_000 };
// No outcome may hang on how busy the machine is.
const UNHURRIED = { ...SCAN_LIMITS, scanMs: 60_000, patienceMs: 60_000, shortPatienceMs: 60_000 };

export const filterOf = (query = "") => parseFilter(new URLSearchParams(query), Date.now(), RULES.text);

/** A live reader on an empty local provider, for one Vitest test. It keeps no answers unless given room. */
export async function liveDesk({
  cacheBytes = 1,
  limits = QUICK,
  settings = {},
  ...options
}: DemoOptions = {}) {
  const provider = await startDemoProvider({ stories: false, ...options });
  onTestFinished(() => {
    provider.clearFaults();
    return provider.close();
  });
  const answers = new SharedAnswers(cacheBytes);
  const accounts = readSettings({ ...settingsFor(provider), ...settings }).accounts.map((account) =>
    account.provider.connect({ ...account, limits }, answers),
  );
  const reader = new LiveReader(accounts, answers, UNHURRIED);
  const list = (query = "", limit = 50, cursor = null) => reader.list(filterOf(query), { limit, cursor });
  return { provider, accounts, reader, list };
}

/** Follows `nextCursor` to the end. `between` runs after each page. */
export async function walk(reader, query = "", limit = 50, between = () => {}) {
  const pages = [];
  let cursor = null;
  do {
    const page = await reader.list(filterOf(query), { limit, cursor });
    pages.push(page);
    cursor = page.nextCursor;
    await between(pages.length);
    if (pages.length > 2000) throw new Error("The list never ends.");
  } while (cursor);
  const rows = pages.flatMap((page) => page.data);
  return { pages, rows, ids: rows.map((row) => row.id), warnings: pages.flatMap((page) => page.warnings) };
}
