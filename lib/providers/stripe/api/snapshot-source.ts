import { textAt } from "@/lib/model/json";
import type { EventFilter } from "@/lib/model/search/filter";
import { literalPrefix } from "@/lib/model/search/type-pattern";
import { isPlainId } from "@/lib/model/text/typed-input";
import type { EventFormat } from "@/lib/providers/format";
import { badCursor } from "@/lib/providers/http/paging";
import type { Source } from "@/lib/providers/provider";
import { snapshotFormat } from "@/lib/providers/stripe/snapshot-format";
import type { StripeConnection } from "./client";
import { areListable, eventList, isThinType, setTypes } from "./event-list";

const PATH = "/v1/events";
const MAX_LIMIT = 100;

export function snapshotSource(connection: StripeConnection, format: EventFormat): Source {
  const { common, list } = eventList(connection, format, PATH);
  return {
    ...common,
    tracksDelivery: true,
    reportsMeterErrors: false,
    mayHaveType: (pattern) => !isThinType(pattern),
    tokenAfter: (event) => event.row.id,

    async readPage(request) {
      const { filter, token, wanted } = request;
      if (token !== null && !isPlainId(token)) throw badCursor();
      const { query, exact } = toQuery(filter);
      query.set("limit", String(exact ? Math.min(wanted, MAX_LIMIT) : MAX_LIMIT));
      if (token) query.set("starting_after", token);

      const { body, entries, events, malformed, unreadable } = await list(
        String(query),
        request,
        token !== null,
      );
      if (typeof body.has_more !== "boolean") throw unreadable();
      if (!body.has_more) return { events, malformed, nextToken: null };

      const nextToken = entries.map((entry) => textAt(entry, "id") ?? "").findLast(isPlainId);
      if (!nextToken || nextToken === token) throw unreadable();
      return { events, malformed, nextToken };
    },
  };
}

/** `exact` tells whether Stripe does all of the filtering, so that no more rows than wanted need be read. */
function toQuery(filter: EventFilter) {
  const query = new URLSearchParams();
  const { types, fromMs, toMs, deliverySuccess } = filter;
  if (fromMs !== null) query.set("created[gte]", String(Math.ceil(fromMs / 1000)));
  if (toMs !== null) query.set("created[lt]", String(Math.ceil(toMs / 1000)));
  if (deliverySuccess !== null) query.set("delivery_success", String(deliverySuccess));

  const [only] = types.length === 1 ? types : [];
  const listable = areListable(types);
  if (only && (listable || isSafeWildcard(only))) query.set("type", only);
  else if (listable) setTypes(query, types);

  const typesSent = listable || query.has("type");
  return {
    query,
    exact:
      typesSent &&
      !filter.about &&
      filter.tests.length === 0 &&
      filter.objectIds.length === 0 &&
      filter.queries.length === 0,
  };
}

// Stripe documents only a star after a dot, and not whether it reaches past further dots. So `invoice.*` is
// sent, while `customer.*`, which could lose `customer.subscription.created`, is applied by us.
function isSafeWildcard(pattern: string): boolean {
  const prefix = literalPrefix(pattern);
  if (pattern !== `${prefix}*` || !prefix.endsWith(".")) return false;
  const endings = snapshotFormat.knownTypes
    .filter((type) => type.startsWith(prefix))
    .map((type) => type.slice(prefix.length));
  return endings.length > 0 && !endings.some((ending) => ending.includes("."));
}
