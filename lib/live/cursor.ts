import { createHash } from "node:crypto";
import { z } from "zod";
import { invalidParameter } from "@/lib/events/desk-error";
import type { EventFilter } from "@/lib/events/filter";
import { badCursor, parseToken } from "@/lib/providers/paging";
import type { Feed } from "./plan";

const instant = z.number().int().min(-8e12).max(8e15);

const positionSchema = z.object({
  /** The source's token for the page to read next. */
  token: z.string().nullable(),
  /** The event to go on from, when that page holds some that are already listed, or newer than the list. */
  at: z.object({ id: z.string(), createdMs: instant }).optional(),
  /** Nothing newer than this is left to read. */
  frontierMs: instant.optional(),
  failing: z.boolean().optional(),
});
export type Position = z.infer<typeof positionSchema>;

const bound = instant.max(8e12).nullable();
const cursorSchema = z.object({
  view: z.string(),
  /** The times that ages such as `24h` meant on the first page. */
  range: z.object({ fromMs: bound, toMs: bound }),
  /** One per feed; null once it is read to the end. */
  positions: z.array(positionSchema.nullable()),
});
export type LiveCursor = z.infer<typeof cursorSchema>;

const MAX_LENGTH = 12_000;

/** Ties a cursor to its filter and accounts. A cursor holds no path, host or account of its own. */
export function viewOf(filter: EventFilter, feeds: Feed[]): string {
  const names = feeds.map(({ account, source, context }) => [account.name, source.format.source, context]);
  return createHash("sha256")
    .update(JSON.stringify([filter.key, names]))
    .digest("base64url")
    .slice(0, 12);
}

export function encodeCursor(cursor: LiveCursor): string {
  return Buffer.from(JSON.stringify(cursor)).toString("base64url");
}

export function decodeCursor(text: string, view: string, feedCount: number): LiveCursor {
  if (text.length > MAX_LENGTH) throw badCursor();
  const cursor = parseToken(cursorSchema, Buffer.from(text, "base64url").toString());
  if (cursor.view !== view) {
    throw invalidParameter("cursor", "belongs to other filters or accounts. Start again without it.");
  }
  if (cursor.positions.length !== feedCount) throw badCursor();
  return cursor;
}
