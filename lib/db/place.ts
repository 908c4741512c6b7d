// An event's place is its time in milliseconds followed by 20 bits that order ties. As the key of every table and of
// the word index, it lets each of them yield matches newest first without sorting.
import { sql } from "kysely";

const TIE_BITS = 20n;
export const TIES_PER_MS = 2 ** Number(TIE_BITS);
const END_MS = 2 ** 43 - 1;

/** From inclusive, to exclusive. */
export interface PlaceRange {
  from: bigint;
  to: bigint;
}

export function placeAt(ms: number, tie = 0): bigint {
  return (BigInt(ms) << TIE_BITS) + BigInt(tie);
}

export function msOf(place: bigint): number {
  return Number(place >> TIE_BITS);
}

export function placesBetween(fromMs: number | null, toMs: number | null): PlaceRange {
  return { from: placeAt(fromMs ?? 0), to: placeAt(Math.min(toMs ?? END_MS, END_MS)) };
}

/** Selects a place as the column `text`, since it is too large for a JavaScript number. */
export const placeText = (column = "place") => sql<string>`cast(${sql.ref(column)} as text)`.as("text");

export function toPlaces(rows: { text: string }[]): bigint[] {
  return rows.map(({ text }) => BigInt(text));
}

export const placeMs = sql<number>`(place >> ${sql.lit(Number(TIE_BITS))})`;
export const placeWithin = ({ from, to }: PlaceRange, column = "place") =>
  sql<boolean>`${sql.ref(column)} >= ${from} and ${sql.ref(column)} < ${to}`;
