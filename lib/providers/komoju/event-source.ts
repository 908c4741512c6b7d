import { z } from "zod";
import type { DeskEvent, Mode } from "@/lib/model/events/event";
import { numberAt } from "@/lib/model/json";
import { MINUTE_MS } from "@/lib/model/time/time-units";
import type { EventFormat } from "@/lib/providers/format";
import type { HttpClient } from "@/lib/providers/http/http-client";
import {
  cursorNumber,
  KEEP_MS,
  mostWorthReading,
  pageSizeFinder,
  parseToken,
  readList,
} from "@/lib/providers/http/paging";
import { originOf, type Source, type SourcePage, type SourceRequest } from "@/lib/providers/provider";

const PATH = "/api/v1/events";
// KOMOJU does not document its largest page; 10 is its default.
const PAGE_SIZES = [100, 50, 25, 10];
// Nor its default window, so a start is always sent.
const EARLIEST_MS = Date.UTC(2010, 0, 1);
// Nor whether its bounds are inclusive.
const MARGIN_MS = 1000;
// The newest page must reach past our own clock, which may be behind KOMOJU's.
const CLOCK_SKEW_MS = 10 * MINUTE_MS;

const pageTokenSchema = z.object({
  page: cursorNumber,
  perPage: cursorNumber,
  endMs: cursorNumber,
  total: cursorNumber,
  /** The last event handed on. KOMOJU pages by number, so a new event pushes old ones onto the next page. */
  last: z.object({ id: z.string(), createdMs: z.number(), ahead: z.boolean() }).nullable(),
});
type PageToken = z.infer<typeof pageTokenSchema>;

export function eventSource(
  account: { name: string; mode: Mode | null },
  client: HttpClient,
  format: EventFormat,
): Source {
  const withPageSize = pageSizeFinder(PAGE_SIZES);

  async function readPage(request: SourceRequest): Promise<SourcePage> {
    const { filter, token, background } = request;
    const resumed = token === null ? null : parseToken(pageTokenSchema, token);
    const page = resumed?.page ?? 1;
    const startMs = filter.fromMs === null ? EARLIEST_MS : filter.fromMs - MARGIN_MS;
    const endMs = resumed?.endMs ?? (filter.toMs === null ? openEndMs(startMs) : filter.toMs + MARGIN_MS);

    const read = (perPage: number) =>
      readList(client, {
        path: PATH,
        query: new URLSearchParams({
          start_time: wholeSeconds(startMs, Math.floor),
          end_time: wholeSeconds(endMs, Math.ceil),
          page: String(page),
          per_page: String(perPage),
        }).toString(),
        format,
        origin: originOf(account, null),
        continues: resumed !== null,
        background,
      });
    const { body, events, malformed, unreadable } = await (resumed
      ? read(resumed.perPage)
      : withPageSize(mostWorthReading(request), read));

    const [perPage, lastPage] = [numberAt(body, "per_page"), numberAt(body, "last_page")];
    if (perPage === null || lastPage === null) throw unreadable();
    const total = numberAt(body, "total") ?? 0;
    const { fresh, last } = dropRepeats(events, resumed, total);
    // Pinned just after the newest event, which keeps the page numbers and shuts out later arrivals.
    const pinnedMs =
      !resumed && events[0] && !malformed ? Math.min(endMs, events[0].createdMs + MARGIN_MS) : endMs;
    const next: PageToken = { page: page + 1, perPage, endMs: pinnedMs, total, last };
    return { events: fresh, malformed, nextToken: page < lastPage ? JSON.stringify(next) : null };
  }

  return {
    format,
    traffic: client.trafficOf(format),
    keepsMs: null,
    tellsMode: false,
    tracksDelivery: false,
    reportsMeterErrors: false,
    mayHaveId: (id) => !id.startsWith("evt_"),
    mayHaveType: (pattern) => !/^v\d/.test(pattern),
    readPage,
    readEvent: (id, _context, urgency) =>
      client.get({
        path: `${PATH}/${id}`,
        label: format.label,
        context: null,
        keepMs: KEEP_MS.event,
        ...urgency,
      }),
  };
}

function dropRepeats(events: DeskEvent[], resumed: PageToken | null, total: number) {
  let fresh = events;
  if (resumed?.last) {
    const { id, createdMs } = resumed.last;
    const index = events.findIndex((event) => event.row.id === id);
    // After more than a page of arrivals, the last event handed on lies beyond this page too.
    const ahead = resumed.last.ahead || total - resumed.total > resumed.perPage;
    fresh =
      index >= 0
        ? events.slice(index + 1)
        : events.filter((event) => (ahead ? event.createdMs < createdMs : event.createdMs <= createdMs));
    if (fresh.length === 0) return { fresh, last: { id, createdMs, ahead: ahead && index < 0 } };
  }
  const newLast = fresh.at(-1);
  return { fresh, last: newLast ? { id: newLast.row.id, createdMs: newLast.createdMs, ahead: false } : null };
}

// Rounded, so that viewers ask for the same page and share the answer.
function openEndMs(startMs: number): number {
  return (Math.ceil(Math.max(Date.now(), startMs) / CLOCK_SKEW_MS) + 1) * CLOCK_SKEW_MS;
}

function wholeSeconds(ms: number, round: (seconds: number) => number): string {
  return new Date(round(ms / 1000) * 1000).toISOString().replace(".000", "");
}
