import { z } from "zod";
import { expiredCursor, notFound } from "./errors";
import type { Direction, Entry } from "./event-log";
import { Parameters } from "./parameters";
import type { Quirks } from "./quirks";
import { hashOf } from "./random";
import type { Books, Store } from "./store";
import { type Answer, type DemoRequest, jsonText } from "./wire";

const DEFAULT_LIMIT = 20;
const FIRST_VERSION_WITH_FILTERS = "2025-10-29";

/** A page token holds the whole walk, so that it outlives the server that made it. */
const WALK = z.object({
  query: z.string(),
  direction: z.enum(["older", "newer"]),
  beyondId: z.string().optional(),
  pagesRead: z.number(),
});
type Walk = z.infer<typeof WALK>;

const ORDERS: Record<Quirks["v2Order"], (newestFirst: Entry[]) => Entry[]> = {
  newest: (entries) => entries,
  oldest: (entries) => entries.toReversed(),
  shuffled: (entries) => entries.toSorted((a, b) => hashOf(a.id) - hashOf(b.id)),
};

const pageUrl = (walk: Walk) =>
  `/v2/core/events?page=${Buffer.from(JSON.stringify(walk)).toString("base64url")}`;

function readWalk(parameters: Parameters, token: string): Walk {
  try {
    return WALK.parse(JSON.parse(Buffer.from(token, "base64url").toString()));
  } catch {
    throw parameters.invalid("page", "The page token is not valid.");
  }
}

const CONFIGURATIONS = ["customer", "merchant", "recipient"];
const ON_REQUEST = ["defaults", "future_requirements", "identity", "requirements"];

/** Most of an account is null unless `include` names it. */
export function retrieveAccount(
  parameters: Parameters,
  books: Books,
  _store: Store,
  { path }: DemoRequest,
): Answer {
  const included = parameters.list(/^include\[\d+\]$/);
  const known = [...ON_REQUEST, ...CONFIGURATIONS.map((name) => `configuration.${name}`)];
  const unknown = included.find((name) => !known.includes(name));
  if (unknown !== undefined) throw parameters.invalid("include", `include cannot hold ${unknown}.`);
  const stored = books.objects.get(path);
  if (!stored) throw notFound("stripe-v2", path.slice(path.lastIndexOf("/") + 1));

  const account = JSON.parse(jsonText(stored.json));
  for (const name of ON_REQUEST) if (!included.includes(name)) account[name] = null;
  const configurations = CONFIGURATIONS.filter((name) => included.includes(`configuration.${name}`)).map(
    (name) => [name, account.configuration?.[name] ?? null],
  );
  account.configuration = configurations.length > 0 ? Object.fromEntries(configurations) : null;
  return { document: account };
}

export function listV2Events(
  parameters: Parameters,
  books: Books,
  store: Store,
  request: DemoRequest,
): Answer {
  const { quirks } = store;
  const token = parameters.text("page");
  const walk: Walk = token
    ? readWalk(parameters, token)
    : { query: request.query.toString(), direction: "older", pagesRead: 0 };
  // Filters come from the token alone. Any that accompany it stay unread, and so are refused.
  const filters = token ? new Parameters("stripe-v2", new URLSearchParams(walk.query)) : parameters;
  const retainedFromMs = store.retainedFromMs("stripe-v2");
  const types = filters.types(/^types\[\d+\]$/);
  const selection = {
    ...filters.created((name) => filters.timestampMs(name), retainedFromMs),
    matchesType: types && ((type: string) => types.includes(type)),
    objectId: filters.text("object_id"),
  };
  const limit = filters.integer("limit", 1, quirks.v2MaxLimit) ?? Math.min(DEFAULT_LIMIT, quirks.v2MaxLimit);
  if (!selection.objectId && String(request.headers["stripe-version"]) < FIRST_VERSION_WITH_FILTERS) {
    throw parameters.invalid("object_id", "object_id is required in this API version.");
  }

  const log = books.logs["stripe-v2"];
  const beyond = walk.beyondId === undefined ? undefined : log.get(walk.beyondId);
  if (walk.beyondId !== undefined && (!beyond || beyond.createdMs < retainedFromMs)) {
    throw expiredCursor("stripe-v2", quirks);
  }
  const onward = { ...walk, pagesRead: walk.pagesRead + 1 };
  if (quirks.v2EmptyPages && walk.direction === "older" && walk.pagesRead % 3 === 1) {
    return { envelope: { next_page_url: pageUrl(onward), previous_page_url: null }, items: [] };
  }

  const { entries, hasMore } = log.page(selection, { limit, direction: walk.direction, beyond });
  const urlBeyond = (edge: Entry | undefined, direction: Direction) => {
    const goesOn = direction === walk.direction ? hasMore : beyond !== undefined;
    return edge && goesOn ? pageUrl({ ...onward, direction, beyondId: edge.id }) : null;
  };
  return {
    envelope: {
      next_page_url: urlBeyond(entries.at(-1), "older"),
      previous_page_url: urlBeyond(entries[0], "newer"),
    },
    items: ORDERS[quirks.v2Order](entries).map((entry) => entry.json),
  };
}
