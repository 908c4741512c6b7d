import { isWildcard } from "@/lib/model/search/type-pattern";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { EventFormat } from "@/lib/providers/format";
import { KEEP_MS, readList } from "@/lib/providers/http/paging";
import { originOf, type Source, type SourceRequest } from "@/lib/providers/provider";
import { readFromStripe, stripeHeaders, type StripeConnection } from "./client";

const MAX_TYPES = 20;

/** What Stripe's two lists of events have in common: part of a source, and the way to ask for a page. */
export function eventList(connection: StripeConnection, format: EventFormat, path: string) {
  const common = {
    format,
    traffic: connection.client.trafficOf(format),
    keepsMs: 30 * DAY_MS,
    tellsMode: true,
    mayHaveId: (id) => id.startsWith("evt_"),
    readEvent: (id, context, urgency) =>
      readFromStripe(connection, {
        path: `${path}/${id}`,
        label: format.label,
        context,
        keepMs: KEEP_MS.event,
        ...urgency,
      }),
  } satisfies Partial<Source>;

  function list(query: string, { context, background }: SourceRequest, continues: boolean) {
    const headers = stripeHeaders(connection, path, context);
    const origin = originOf(connection, context);
    return readList(connection.client, { path, query, headers, format, origin, continues, background });
  }
  return { common, list };
}

/** Whether Stripe can take these as its `types`. */
export function areListable(types: readonly string[]): boolean {
  return types.length <= MAX_TYPES && !types.some(isWildcard);
}

export function setTypes(query: URLSearchParams, types: readonly string[]): void {
  types.forEach((type, index) => query.set(`types[${index}]`, type));
}

/** Thin types, and only they, start with a version: `v1.`, `v2.`. */
export function isThinType(type: string): boolean {
  return /^v\d/.test(type);
}
