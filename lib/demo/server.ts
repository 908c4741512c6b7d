import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path/posix";
import { setTimeout as sleep } from "node:timers/promises";
import { KOMOJU_KEY, STRIPE_KEY } from "./credentials";
import { protocolOf, refusal } from "./errors";
import { type Fault, Faults, refusalFor, withMalformedEvent } from "./faults";
import { Producer } from "./producer";
import { DEFAULT_QUIRKS, type Quirks } from "./quirks";
import { route, sourceOf } from "./routes";
import { Store } from "./store";
import { OWN_ACCOUNT } from "./stories/catalog";
import type { Usage } from "./usage";
import {
  answerText,
  type DemoRequest,
  type DemoSource,
  type Json,
  jsonText,
  Refusal,
  USAGE_PATH,
  type WireEvent,
} from "./wire";

export type { Fault, Quirks };

const HOST = "127.0.0.1";
const MAX_REQUESTS_KEPT = 10_000;

export interface DemoOptions {
  seed?: number;
  /** Default: true. Without stories the provider starts empty. */
  stories?: boolean;
  /** Default: true. False stops the stories' clock at start-up. */
  keepProducing?: boolean;
  /** Accepted as well as the usual keys, by both providers. */
  furtherKeys?: string[];
  latencyMs?: number;
  quirks?: Partial<Quirks>;
}

export interface DemoProvider {
  /** One origin for both providers. */
  url: string;
  stripeKey: string;
  komojuKey: string;
  /** The latest requests, oldest first. Empty it or assign to it to start a new count. */
  requests: DemoRequest[];
  /** Any time is allowed. Among equal times, the event added later is listed first. */
  add(source: DemoSource, events: Json[], context?: string): void;
  /** What an unfiltered walk of the list yields, newest first. */
  events(source: DemoSource, context?: string): WireEvent[];
  putObject(path: string, object: Json, context?: string): void;
  /** Usage that a meter has accepted. */
  addUsage(usage: Usage[], context?: string): void;
  inject(fault: Fault): void;
  /** Also lets hung requests finish. */
  clearFaults(): void;
  close(): Promise<void>;
}

function readRequest({ url = "/", headers }: IncomingMessage): DemoRequest {
  const [path = "/", ...search] = url.split("?");
  return {
    source: sourceOf(path),
    path,
    query: new URLSearchParams(search.join("?")),
    headers,
    atMs: Date.now(),
  };
}

function send(response: ServerResponse, status: number, text: string, headers = {}) {
  const length = Buffer.byteLength(text);
  response.writeHead(status, { "content-type": "application/json", "content-length": length, ...headers });
  response.end(text);
}

function sendHalf(response: ServerResponse, text: string) {
  response.writeHead(200, { "content-type": "application/json", "content-length": Buffer.byteLength(text) });
  response.write(text.slice(0, text.length / 2), () => response.destroy());
}

/** Starts a local server that speaks Stripe's v1 and v2 protocols and KOMOJU's. */
export async function startDemoProvider(options: DemoOptions = {}): Promise<DemoProvider> {
  const { seed = 1, stories = true, keepProducing = true, latencyMs = 0 } = options;
  const store = new Store({ ...DEFAULT_QUIRKS, ...options.quirks }, options.furtherKeys);
  const faults = new Faults();
  const producer = stories ? new Producer(store, seed, keepProducing) : undefined;
  for (const path of ["/v1/account", `/v1/accounts/${OWN_ACCOUNT.id}`])
    store.books().putObject(path, OWN_ACCOUNT);

  async function respond(request: DemoRequest, response: ServerResponse) {
    const fault = await faults.strike(request);
    if (latencyMs > 0) await sleep(latencyMs);
    if (response.req.method !== "GET") {
      const problem = { code: "method_not_allowed", message: "The demo provider answers only GET." };
      throw refusal(protocolOf(request.path), 405, problem, { allow: "GET" });
    }
    const injected = fault && refusalFor(fault, request, store.quirks);
    if (injected) throw injected;
    producer?.catchUp([basename(request.path), ...request.query.values()]);
    const answer = route(request, store);
    const text = answerText(fault?.kind === "malformed_event" ? withMalformedEvent(answer) : answer);
    if (fault?.kind === "cut") sendHalf(response, text);
    else send(response, 200, text);
  }

  const server = createServer((message, response) => {
    const request = readRequest(message);
    if (provider.requests.push(request) > MAX_REQUESTS_KEPT) provider.requests.shift();
    respond(request, response).catch((error: unknown) => {
      const { status, body, headers } =
        error instanceof Refusal
          ? error
          : refusal(protocolOf(request.path), 500, { code: "demo_failure", message: String(error) });
      send(response, status, jsonText(body), headers);
    });
  });
  await once(server.listen(0, HOST), "listening");

  const provider: DemoProvider = {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    stripeKey: STRIPE_KEY,
    komojuKey: KOMOJU_KEY,
    requests: [],
    add(source, events, context) {
      const log = store.books(context).logs[source];
      for (const event of events) log.add(event);
    },
    events(source, context) {
      producer?.catchUp();
      const retained = { fromMs: store.retainedFromMs(source), toMs: Infinity };
      const { entries } = store.books(context).logs[source].slice(retained);
      return entries.map((entry) => JSON.parse(jsonText(entry.json)));
    },
    putObject: (path, object, context) => store.books(context).putObject(path, object),
    addUsage(usage, context) {
      const books = store.books(context);
      for (const entry of usage) books.putObject(`${USAGE_PATH}/${randomUUID()}`, entry);
    },
    inject: (fault) => faults.inject(fault),
    clearFaults: () => faults.clear(),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
  return provider;
}
