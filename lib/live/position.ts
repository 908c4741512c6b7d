import { z } from "zod";
import { cursorNumber } from "@/lib/providers/http/paging";

const positionSchema = z.object({
  /** The source's token for the page to read next. */
  token: z.string().nullable(),
  /** The event to go on from, when that page holds some that are already listed, or newer than the list. */
  at: z.object({ id: z.string(), createdMs: cursorNumber }).optional(),
  /** Nothing newer than this is left to read. */
  frontierMs: cursorNumber.optional(),
  failing: z.boolean().optional(),
});
export type FeedPosition = z.infer<typeof positionSchema>;

/** What a live cursor holds. It has no path, host or account of its own. */
export const scanStateSchema = z.object({
  /** The times that ages such as `24h` meant on the first page. */
  range: z.object({ fromMs: cursorNumber.nullable(), toMs: cursorNumber.nullable() }),
  /** One per feed; null once it is read to the end. */
  positions: z.array(positionSchema.nullable()),
});
