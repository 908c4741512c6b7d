import type { ReadableDatabase } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent } from "@/lib/model/events/event";
import { parseJson, stringifyJson } from "@/lib/model/json";
import { FORMATS } from "@/lib/providers/registry";
import { derive } from "./derive";

export type StoredCopy = Awaited<ReturnType<typeof readCopies>>[number];

/** Newest first. */
export async function readCopies(db: ReadableDatabase, tx: Sql, sortKeys: bigint[]) {
  if (sortKeys.length === 0) return [];
  const rows = await tx
    .selectFrom("events")
    .innerJoin("payloads", "payloads.sort_key", "events.sort_key")
    .select([
      "id",
      "account",
      "source",
      "context",
      "mode",
      "copy_rank",
      "payload",
      sortKeyText("events.sort_key"),
    ])
    .where("events.sort_key", "in", db.integers(sortKeys))
    .orderBy("events.sort_key", "desc")
    .execute();
  return rows.map(({ text, ...copy }) => ({ ...copy, sortKey: BigInt(text) }));
}

/** Reads a stored payload as if it had just arrived. Null if this release cannot read it. */
export function reread({ account, source, context, mode, payload }: StoredCopy) {
  const parsed = parseJson(payload);
  const format = FORMATS.find((known) => known.source === source);
  const event: DeskEvent | null | undefined = format?.toEvent(parsed, {
    account,
    context,
    mode: mode || null,
  });
  // Which connected account it is of was settled when it arrived, with settings that may since have changed.
  if (event) event.row.context = context;
  // Masking gives back the very same object when it finds nothing.
  return event ? { event, masksMore: event.payload !== parsed } : null;
}

/** For each copy that can be read, its derived data, and its payload if more of that is now masked. */
export function deriveStored(copies: StoredCopy[]) {
  return copies.flatMap((copy) => {
    const { event, masksMore } = reread(copy) ?? {};
    if (!event) return [];
    const payloadJson = masksMore ? stringifyJson(event.payload) : null;
    return { sortKey: copy.sortKey, identity: identityOf(copy), derived: derive(event), payloadJson };
  });
}

/** A stored payload is only ever replaced by a copy of another rank or at another sort key, so these tell it. */
export function identityOf(copy: Pick<StoredCopy, "sortKey" | "account" | "id" | "copy_rank">): string {
  return `${copy.sortKey} ${copy.account} ${copy.id} ${copy.copy_rank}`;
}
