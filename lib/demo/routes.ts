import { admit } from "./credentials";
import { notFound, protocolOf } from "./errors";
import { listKomojuEvents } from "./komoju";
import { Parameters } from "./parameters";
import type { Books, Store } from "./store";
import { listCustomers, listMeters, listV1Events } from "./stripe-v1";
import { listV2Events, retrieveAccount } from "./stripe-v2";
import { listUsage } from "./usage";
import type { Answer, DemoRequest, DemoSource } from "./wire";

type Handler = (parameters: Parameters, books: Books, store: Store, request: DemoRequest) => Answer;

const EVENT_PATHS: Record<DemoSource, string> = {
  "stripe-v1": "/v1/events",
  "stripe-v2": "/v2/core/events",
  komoju: "/api/v1/events",
};

/** A `*` stands for an id. Any other path retrieves what is stored under it. */
const HANDLERS = new Map<string, Handler>([
  [EVENT_PATHS["stripe-v1"], listV1Events],
  [EVENT_PATHS["stripe-v2"], listV2Events],
  [EVENT_PATHS.komoju, listKomojuEvents],
  ["/v1/billing/meters", listMeters],
  ["/v1/billing/meters/*/event_summaries", listUsage],
  ["/v1/customers", listCustomers],
  ["/v2/core/accounts/*", retrieveAccount],
]);

export function sourceOf(path: string): DemoRequest["source"] {
  const protocol = protocolOf(path);
  return `${path}/`.startsWith(`${EVENT_PATHS[protocol]}/`) ? protocol : "objects";
}

function retrieve({ source, path }: DemoRequest, books: Books, store: Store): Answer {
  if (source === "objects") {
    const object = books.objects.get(path);
    if (!object) throw notFound(protocolOf(path), path.slice(path.lastIndexOf("/") + 1));
    return { document: object.json };
  }
  const id = path.slice(EVENT_PATHS[source].length + 1);
  const entry = books.logs[source].get(id);
  if (!entry || entry.createdMs < store.retainedFromMs(source)) throw notFound(source, id);
  return { document: entry.json };
}

/** Answers a GET, or throws the Refusal that the provider would send. */
export function route(request: DemoRequest, store: Store): Answer {
  const books = admit(request, store);
  const parameters = new Parameters(protocolOf(request.path), request.query);
  const handler = HANDLERS.get(request.path.replace(/(?<=\/(meters|accounts)\/)[^/]+/, "*"));
  const answer = handler?.(parameters, books, store, request) ?? retrieve(request, books, store);
  parameters.refuseUnread();
  return answer;
}
