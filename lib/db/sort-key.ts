// An event's sort key is its time in milliseconds followed by 20 bits that order ties. As the key of every table and of
// the word index, it lets each of them yield matches newest first without sorting.
import { sql, type ColumnType } from "kysely";

const TIE_BITS = 20n;
export const TIES_PER_MS = 2 ** Number(TIE_BITS);
const END_MS = 2 ** 43 - 1;

/** It is too large for a JavaScript number, so it is read with `sortKeyText`. */
export type SortKeyColumn = ColumnType<bigint, bigint, never>;

/** From inclusive, to exclusive. */
export interface SortKeyRange {
  from: bigint;
  to: bigint;
}

export function sortKeyAt(ms: number, tie = 0): bigint {
  return (BigInt(ms) << TIE_BITS) + BigInt(tie);
}

export function msOf(sortKey: bigint): number {
  return Number(sortKey >> TIE_BITS);
}

export function sortKeysBetween(fromMs: number | null, toMs: number | null): SortKeyRange {
  return { from: sortKeyAt(fromMs ?? 0), to: sortKeyAt(Math.min(toMs ?? END_MS, END_MS)) };
}

/** Selects a sort key as the column `text`, since it is too large for a JavaScript number. */
export const sortKeyText = (column = "sort_key") => sql<string>`cast(${sql.ref(column)} as text)`.as("text");

export function toSortKeys(rows: { text: string }[]): bigint[] {
  return rows.map(({ text }) => BigInt(text));
}

export const sortKeyMs = sql<number>`(sort_key >> ${sql.lit(Number(TIE_BITS))})`;
export const sortKeyWithin = ({ from, to }: SortKeyRange, column = "sort_key") =>
  sql<boolean>`${sql.ref(column)} >= ${from} and ${sql.ref(column)} < ${to}`;
