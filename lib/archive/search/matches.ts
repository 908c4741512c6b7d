import { setImmediate as nextTurn } from "node:timers/promises";
import { loadEvents } from "@/lib/archive/read/load";
import type { ReadableDatabase } from "@/lib/db/database";
import { sortKeyText, type SortKeyRange } from "@/lib/db/sort-key";
import { isPath, type FieldValues } from "@/lib/model/fields/fields";
import { passesTests } from "@/lib/model/fields/where";
import type { EventFilter } from "@/lib/model/search/filter";
import { fieldReader } from "@/lib/providers/any-event";
import { keepLatest } from "./latest";
import { select } from "./selection";

/** How many candidates one step takes, and so how soon a scan can be stopped. Payloads are slow to read. */
const STEP = { rows: 4000, payloads: 400 };
/** A step aims at this many more matches than are wanted, since falling short costs a further one. */
const SPARE_MATCHES = 10;

interface Scan {
  /** How many matches are wanted. */
  limit: number;
  /** Asked before each step but the first. */
  mayGoOn(): boolean;
  /** Given the matches of each step, newest first. */
  onMatches(sortKeys: bigint[]): void | Promise<void>;
  /** Whether `onMatches` reads payloads. */
  readsPayloads?: boolean;
}

/** Goes through a filter's matches, newest first. Resolves to the sort key under which it has not looked, or null. */
export async function scanMatches(
  db: ReadableDatabase,
  filter: EventFilter,
  { from, to }: SortKeyRange,
  scan: Scan,
): Promise<bigint | null> {
  const candidatesIn = await select(db, filter);
  const most =
    scan.readsPayloads || filter.tests.some(({ field }) => isPath(field)) ? STEP.payloads : STEP.rows;
  // Often the first candidates are all matches, so the steps start small.
  for (let below = to, left = scan.limit, size = Math.min(left, most); ;) {
    const candidates = await candidatesIn({ from, to: below }, size);
    const passed = await keepPassing(db, filter, candidates);
    const matches = (filter.latest ? await keepLatest(db, passed) : passed).slice(0, left);
    await scan.onMatches(matches);
    left -= matches.length;

    const last = left === 0 ? matches.at(-1) : candidates[size - 1];
    if (last === undefined || left === 0 || !scan.mayGoOn()) return last ?? null;
    below = last;
    const likelyEnough = Math.ceil(((left + SPARE_MATCHES) * size) / matches.length);
    size = Math.min(likelyEnough, size * 4, most);
    await nextTurn();
  }
}

async function keepPassing(
  db: ReadableDatabase,
  { tests }: EventFilter,
  sortKeys: bigint[],
): Promise<bigint[]> {
  if (tests.length === 0) return sortKeys;
  const readers = await fieldReaders(
    db,
    sortKeys,
    tests.map(({ field }) => field),
  );
  return readers.filter(({ valuesOf }) => passesTests(tests, valuesOf)).map(({ sortKey }) => sortKey);
}

/** For each of these events, newest first, a lookup of these fields. Only a path needs the payload. */
export async function fieldReaders(db: ReadableDatabase, sortKeys: bigint[], fields: string[]) {
  if (fields.some(isPath)) {
    return (await loadEvents(db, sortKeys)).map(({ sortKey, item }) => ({
      sortKey,
      valuesOf: fieldReader(item),
    }));
  }
  const rows = await db.read
    .selectFrom("event_rows")
    .select(["fields", sortKeyText()])
    .where("sort_key", "in", db.integers(sortKeys))
    .orderBy("sort_key", "desc")
    .execute();
  return rows.map((row) => {
    const values = JSON.parse(row.fields ?? "{}") as FieldValues;
    return { sortKey: BigInt(row.text), valuesOf: (field: string) => values[field] ?? [] };
  });
}
