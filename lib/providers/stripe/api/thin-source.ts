import { z } from "zod";
import { NO_METER } from "@/lib/model/meter-errors/problem-id";
import type { EventFilter } from "@/lib/model/search/filter";
import { isWildcard, literalPrefix } from "@/lib/model/search/type-pattern";
import type { EventFormat } from "@/lib/providers/format";
import { mostWorthReading, pageSizeFinder, parseToken } from "@/lib/providers/http/paging";
import type { Source, SourcePage, SourceRequest } from "@/lib/providers/provider";
import type { StripeConnection } from "./client";
import { areListable, eventList, isThinType, setTypes } from "./event-list";
import { firstWindow, readWindow, windowSchema, type ThinPage, type TimeRange } from "./thin-windows";

const PATH = "/v2/core/events";
// Stripe does not document the largest page; another v2 list is known to stop at 20.
const PAGE_SIZES = [100, 20];

const tokenSchema = z.union([z.object({ next: z.string().max(4000), started: z.boolean() }), windowSchema]);

export function thinSource(connection: StripeConnection, format: EventFormat): Source {
  const { common, list } = eventList(connection, format, PATH);
  const withPageSize = pageSizeFinder(PAGE_SIZES);

  async function read(query: string, request: SourceRequest, continues: boolean): Promise<ThinPage> {
    const { body, unreadable, ...page } = await list(query, request, continues);
    const url = body.next_page_url ?? null;
    if (url === null) return { ...page, next: null };
    // Only the query is kept and replayed, so neither Stripe's answer nor a cursor can name another path.
    const next = typeof url === "string" && url.startsWith(`${PATH}?`) ? url.slice(PATH.length + 1) : "";
    if (!next || next === query) throw unreadable();
    return { ...page, next };
  }

  async function readPage(request: SourceRequest): Promise<SourcePage> {
    const { filter, token } = request;
    const pages = {
      first: (range: TimeRange) =>
        withPageSize(mostWorthReading(request), (limit) =>
          read(toQuery(filter, range, limit), request, false),
        ),
      following: (query: string) => read(query, request, true),
    };
    const resumed = token === null ? null : parseToken(tokenSchema, token);
    if (resumed && !("next" in resumed)) return readWindow(pages, resumed, filter.fromMs);

    const page = await (resumed ? pages.following(resumed.next) : pages.first(filter));
    if (!resumed?.started && page.next && !page.sentInOrder) {
      return readWindow(pages, firstWindow(filter), filter.fromMs);
    }
    const { events, malformed, next } = page;
    const started = Boolean(resumed?.started) || events.length > 0;
    return { events, malformed, nextToken: next && JSON.stringify({ next, started }) };
  }

  return {
    ...common,
    tracksDelivery: false,
    reportsMeterErrors: true,
    mayHaveType: (pattern) =>
      isThinType(pattern) || (isWildcard(pattern) && "v".startsWith(literalPrefix(pattern))),
    readPage,
  };
}

function toQuery(
  { types, objectIds, meters }: EventFilter,
  { fromMs, toMs }: TimeRange,
  limit: number,
): string {
  const query = new URLSearchParams({ limit: String(limit) });
  if (fromMs !== null) query.set("created[gte]", new Date(fromMs).toISOString());
  if (toMs !== null) query.set("created[lt]", new Date(toMs).toISOString());
  if (areListable(types)) setTypes(query, types);
  const [objectId] = [objectIds, meters].find((ids) => ids.length === 1) ?? [];
  if (objectId && objectId !== NO_METER) query.set("object_id", objectId);
  return query.toString();
}
