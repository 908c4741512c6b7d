import { z } from "zod";
import { invalidParameter, isDeskError } from "@/lib/model/desk-error";
import type { JsonObject } from "@/lib/model/json";
import type { EventFormat, Origin } from "@/lib/providers/format";
import type { SourceRequest } from "@/lib/providers/provider";
import { providerFailure } from "./failures";
import type { HttpClient, ProviderRequest } from "./http-client";

/** How long answers are kept. New events arrive at the top of a list; what lies deeper hardly changes. */
export const KEEP_MS = { newestPage: 3000, deeperPage: 30_000, event: 15_000, object: 5000 };

const USUAL_PAGE_SIZE = 50;

interface ListRequest extends Omit<ProviderRequest, "keepMs" | "label" | "context"> {
  format: EventFormat;
  origin: Origin;
  /** Whether the request names a place that the provider gave us, and may since have forgotten. */
  continues: boolean;
}

/** One page of any provider's list: its events newest first, with ties in the provider's order. */
export async function readList(client: HttpClient, { format, origin, continues, ...rest }: ListRequest) {
  const keepMs = continues ? KEEP_MS.deeperPage : KEEP_MS.newestPage;
  const request = { ...rest, label: format.label, context: origin.context, keepMs };
  const unreadable = () => providerFailure("provider_bad_response", client.asked(request));

  // A connected account's failure says nothing of the source's own health.
  const health = origin.context === null ? client.trafficOf(format) : null;

  let body: JsonObject;
  try {
    body = await client.get(request);
    if (!Array.isArray(body.data)) throw unreadable();
  } catch (error) {
    if (!isDeskError(error)) throw error;
    const refused = error.code === "not_found" || error.code === "provider_refused";
    if (refused && continues) throw providerFailure("cursor_expired", client.asked(request));
    const failure = refused ? providerFailure("provider_refused", client.asked(request)) : error;
    health?.failed(failure);
    throw failure;
  }
  health?.succeeded();

  const entries = body.data;
  const asSent = entries.flatMap((entry) => format.toEvent(entry, origin) ?? []);
  const events = asSent.toSorted((a, b) => b.createdMs - a.createdMs);
  const sentInOrder = events.every((event, index) => event === asSent[index]);
  return { body, entries, events, sentInOrder, malformed: entries.length - events.length, unreadable };
}

/** For lists whose largest page is not documented: asks for each size in turn, and remembers the one that works. */
export function pageSizeFinder(sizes: readonly number[]) {
  let first = 0;
  return async <Page>(most: number, read: (size: number) => Promise<Page>): Promise<Page> => {
    let refusal: unknown;
    for (const [index, size] of [...sizes.entries()].slice(first)) {
      try {
        const page = await read(Math.min(size, most));
        first = index;
        return page;
      } catch (error) {
        if (!isDeskError(error, "provider_refused")) throw error;
        refusal = error;
      }
    }
    throw refusal;
  };
}

/** A list that nothing narrows here needs no more rows than are wanted, and each one costs time to read. */
export function mostWorthReading({ filter, wanted }: SourceRequest): number {
  const narrowed = [filter.types, filter.objectIds, filter.queries, filter.tests].some(
    (values) => values.length > 0,
  );
  return narrowed || filter.about ? Infinity : Math.max(wanted, USUAL_PAGE_SIZE);
}

export function badCursor() {
  return invalidParameter("cursor", "is not one that this list gave out. Start again without it.");
}

/** A time or a count within a cursor. */
export const cursorNumber = z.number().int().min(0).max(8e12);

/** Reads JSON that came back to us inside a cursor. */
export function parseToken<Schema extends z.ZodType>(schema: Schema, text: string): z.infer<Schema> {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw badCursor();
  }
}
