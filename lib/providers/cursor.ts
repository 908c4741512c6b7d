import { createHash } from "node:crypto";
import { z } from "zod";
import { invalidParameter } from "@/lib/model/desk-error";
import { badCursor, parseToken } from "@/lib/providers/http/paging";

const MAX_LENGTH = 12_000;

const stampOf = (view: string) => createHash("sha256").update(view).digest("base64url").slice(0, 12);

/** Makes a position in a list opaque, and ties it to that list. */
export function sealCursor(position: object, view: string): string {
  return Buffer.from(JSON.stringify({ ...position, view: stampOf(view) })).toString("base64url");
}

export function openCursor<Schema extends z.ZodType>(
  schema: Schema,
  text: string,
  view: string,
): z.infer<Schema> {
  if (text.length > MAX_LENGTH) throw badCursor();
  const json = Buffer.from(text, "base64url").toString();
  if (parseToken(z.object({ view: z.string() }), json).view !== stampOf(view)) {
    throw invalidParameter("cursor", "belongs to other filters or accounts. Start again without it.");
  }
  return parseToken(schema, json);
}
