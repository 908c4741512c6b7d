import { expiredCursor, refusal } from "./errors";
import type { Direction } from "./event-log";
import type { Parameters } from "./parameters";
import type { Books, Store } from "./store";
import { type Answer, SECOND_MS } from "./wire";

function readPaging(parameters: Parameters): { limit: number; direction: Direction; cursor?: string } {
  const limit = parameters.integer("limit", 1, 100) ?? 10;
  const after = parameters.text("starting_after");
  const before = parameters.text("ending_before");
  if (after && before) {
    throw parameters.invalid("ending_before", "Give starting_after or ending_before, not both.");
  }
  return { limit, direction: before ? "newer" : "older", cursor: after ?? before };
}

function unknownCursor(cursor: string, direction: Direction) {
  const param = direction === "older" ? "starting_after" : "ending_before";
  return refusal("stripe-v1", 400, {
    code: "resource_missing",
    message: `No such object: '${cursor}'`,
    param,
  });
}

function readTypeFilter(parameters: Parameters, wildcardCrossesDots: boolean) {
  const type = parameters.text("type");
  const types = parameters.types(/^types\[\d*\]$/);
  if (type && types) throw parameters.invalid("types", "Give type or types, not both.");
  if (!type) return types && ((name: string) => types.includes(name));
  const literals = type.split(/\*+/).map((literal) => literal.replace(/\W/g, "\\$&"));
  const pattern = new RegExp(`^${literals.join(wildcardCrossesDots ? ".*" : "[^.]*")}$`);
  return (name: string) => pattern.test(name);
}

export function listV1Events(parameters: Parameters, books: Books, store: Store): Answer {
  const retainedFromMs = store.retainedFromMs("stripe-v1");
  const readMs = (name: string) => {
    const seconds = parameters.integer(name);
    return seconds === undefined ? undefined : seconds * SECOND_MS;
  };
  const { fromMs, toMs } = parameters.created(readMs, retainedFromMs);
  const exactMs = readMs("created");
  const selection = {
    fromMs: Math.max(fromMs, exactMs ?? fromMs),
    toMs: Math.min(toMs, exactMs ?? toMs),
    matchesType: readTypeFilter(parameters, store.quirks.wildcardCrossesDots),
    delivered: parameters.boolean("delivery_success"),
  };
  const { limit, direction, cursor } = readPaging(parameters);

  const log = books.logs["stripe-v1"];
  const beyond = cursor ? log.get(cursor) : undefined;
  if (cursor && !beyond) throw unknownCursor(cursor, direction);
  if (beyond && beyond.createdMs < retainedFromMs) throw expiredCursor("stripe-v1", store.quirks);
  const { entries, hasMore } = log.page(selection, { limit, direction, beyond });
  return {
    envelope: { object: "list", url: "/v1/events", has_more: hasMore },
    items: entries.map((entry) => entry.json),
  };
}

/** One page of a list that is already in its order. */
export function pageOf(parameters: Parameters, url: string, all: { id: string }[]): Answer {
  const { limit, direction, cursor } = readPaging(parameters);
  const ordered = direction === "older" ? all : all.toReversed();
  const start = ordered.findIndex(({ id }) => id === cursor) + 1;
  if (cursor && start === 0) throw unknownCursor(cursor, direction);
  const page = ordered.slice(start, start + limit);
  return {
    envelope: { object: "list", url, has_more: ordered.length > start + limit },
    items: direction === "older" ? page : page.reverse(),
  };
}

export function listMeters(parameters: Parameters, books: Books): Answer {
  const status = parameters.text("status");
  if (status && status !== "active" && status !== "inactive") {
    throw parameters.invalid("status", "status must be active or inactive.");
  }
  const meters = books.under<{ id: string; status?: string }>("/v1/billing/meters");
  return pageOf(
    parameters,
    "/v1/billing/meters",
    meters.filter((meter) => !status || meter.status === status),
  );
}

/** As at Stripe, `email` matches only the present address, and case matters. */
export function listCustomers(parameters: Parameters, books: Books): Answer {
  const email = parameters.text("email");
  const customers = books.under<{ id: string; email?: string }>("/v1/customers");
  return pageOf(
    parameters,
    "/v1/customers",
    customers.filter((customer) => !email || customer.email === email),
  );
}
