// Stripe does not document the order of the v2 list. If it turns out not to be newest first, it is read here in
// windows of time, each small enough to fetch whole and sort.
import { sumBy } from "es-toolkit";
import { z } from "zod";
import { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import { floorTo } from "@/lib/model/time/histogram";
import { HOUR_MS } from "@/lib/model/time/time-units";
import { cursorNumber } from "@/lib/providers/http/paging";
import type { SourcePage } from "@/lib/providers/provider";

export interface TimeRange {
  fromMs: number | null;
  toMs: number | null;
}

export interface ThinPage {
  events: DeskEvent[];
  malformed: number;
  sentInOrder: boolean;
  /** The query of the following page. */
  next: string | null;
}

interface Pages {
  first(range: TimeRange): Promise<ThinPage>;
  following(query: string): Promise<ThinPage>;
}

export const windowSchema = z.object({ fromMs: cursorNumber, toMs: cursorNumber.nullable() });
type TimeWindow = z.infer<typeof windowSchema>;

const FIRST_SPAN_MS = 6 * HOUR_MS;
const SMALLEST_SPAN_MS = 1000;
const PAGES_PER_WINDOW = 4;
const PAGES_PER_SMALLEST_WINDOW = 100;
const SPAN_FACTOR = 4;

export function firstWindow({ fromMs, toMs }: TimeRange): TimeWindow {
  const endMs = Math.min(toMs ?? Infinity, Date.now());
  // On the hour, so that viewers ask for the same window and share the answer.
  return { fromMs: Math.max(fromMs ?? 0, floorTo(endMs, HOUR_MS) - FIRST_SPAN_MS), toMs };
}

/** One window's events, or none and a narrower window if it holds too many. */
export async function readWindow(
  pages: Pages,
  window: TimeWindow,
  floorMs: number | null,
): Promise<SourcePage> {
  const endMs = Math.min(window.toMs ?? Infinity, Date.now());
  const spanMs = Math.max(endMs - window.fromMs, SMALLEST_SPAN_MS);
  const smallest = spanMs === SMALLEST_SPAN_MS;

  let page = await pages.first(window);
  const read = [page];
  while (page.next && read.length < (smallest ? PAGES_PER_SMALLEST_WINDOW : PAGES_PER_WINDOW)) {
    page = await pages.following(page.next);
    read.push(page);
  }
  if (page.next) {
    if (smallest)
      throw new DeskError("provider_bad_response", "Stripe v2 has too many events in one second to sort.");
    const narrower = { ...window, fromMs: endMs - Math.floor(spanMs / SPAN_FACTOR) };
    return { events: [], malformed: 0, nextToken: JSON.stringify(narrower) };
  }

  const events = read.flatMap((part) => part.events).sort((a, b) => b.createdMs - a.createdMs);
  const growth = events.length === 0 ? SPAN_FACTOR ** 2 : read.length === 1 ? SPAN_FACTOR : 1;
  const earlier = { fromMs: Math.max(floorMs ?? 0, window.fromMs - spanMs * growth), toMs: window.fromMs };
  return {
    events,
    malformed: sumBy(read, (part) => part.malformed),
    nextToken: earlier.fromMs < earlier.toMs ? JSON.stringify(earlier) : null,
  };
}
