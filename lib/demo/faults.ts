import { setTimeout as sleep } from "node:timers/promises";
import { presentedKey } from "./credentials";
import { expiredCursor, protocolOf, refusal, unauthorized } from "./errors";
import type { Quirks } from "./quirks";
import { type Answer, type DemoRequest, Refusal, SECOND_MS } from "./wire";

export interface Fault {
  /** Default: every request. */
  source?: DemoRequest["source"];
  kind:
    | "unauthorized"
    | "forbidden"
    | "rate_limited"
    | "server_error"
    | "maintenance"
    | "html"
    | "cut"
    | "hang"
    | "malformed_event"
    | "expired_cursor"
    | "slow";
  /** Default: until cleared. */
  times?: number;
  /** Lets this many requests pass first. */
  skip?: number;
  /** Waits before the fault strikes. Default: one second for `slow`, otherwise none. */
  delayMs?: number;
  retryAfterSeconds?: number;
}

const FAILURES = new Map<Fault["kind"], { status: number; code: string; message: string }>([
  [
    "forbidden",
    { status: 403, code: "forbidden", message: "The key lacks permission to read this resource." },
  ],
  ["rate_limited", { status: 429, code: "rate_limit", message: "Too many requests arrived too quickly." }],
  [
    "server_error",
    { status: 500, code: "internal_server_error", message: "Something went wrong on our end." },
  ],
  ["maintenance", { status: 503, code: "service_unavailable", message: "We are down for maintenance." }],
]);

const GATEWAY_PAGE = "<!doctype html><html><title>502 Bad Gateway</title><h1>502 Bad Gateway</h1></html>";
const MALFORMED_EVENT = { id: "evt_malformed", type: 42, created: "soon", created_at: "soon", data: null };
const CURSORS = ["starting_after", "ending_before", "page"];

function applies({ source, kind }: Fault, request: DemoRequest): boolean {
  if (source && source !== request.source) return false;
  if (kind === "malformed_event") return request.source !== "objects";
  if (kind !== "expired_cursor") return true;
  return request.source.startsWith("stripe") && CURSORS.some((name) => request.query.has(name));
}

/** The faults that tests have injected. The earliest one that is due strikes. */
export class Faults {
  #planned: { fault: Fault; seen: number }[] = [];
  #hung: (() => void)[] = [];

  inject(fault: Fault) {
    this.#planned.push({ fault, seen: 0 });
  }

  clear() {
    this.#planned = [];
    for (const release of this.#hung.splice(0)) release();
  }

  /** Resolves, after any wait that the fault calls for, to the fault that strikes this request. */
  async strike(request: DemoRequest): Promise<Fault | undefined> {
    const fault = this.#planned.find((plan) => {
      const { skip = 0, times = Infinity } = plan.fault;
      return applies(plan.fault, request) && ++plan.seen > skip && plan.seen <= skip + times;
    })?.fault;
    if (fault?.kind === "hang") await new Promise<void>((release) => this.#hung.push(release));
    const delayMs = fault?.delayMs ?? (fault?.kind === "slow" ? SECOND_MS : 0);
    if (delayMs > 0) await sleep(delayMs, undefined, { ref: false });
    return fault;
  }
}

/** The error response that a fault calls for, if it calls for one. */
export function refusalFor(fault: Fault, request: DemoRequest, quirks: Quirks): Refusal | undefined {
  const protocol = protocolOf(request.path);
  if (fault.kind === "unauthorized") return unauthorized(protocol, presentedKey(request));
  if (fault.kind === "expired_cursor") return expiredCursor(protocol, quirks);
  if (fault.kind === "html") return new Refusal(502, GATEWAY_PAGE, { "content-type": "text/html" });
  const failure = FAILURES.get(fault.kind);
  if (!failure) return undefined;
  const { status, ...problem } = failure;
  return refusal(protocol, status, problem, {
    ...(status === 429 && protocol !== "komoju" && { "stripe-rate-limited-reason": "global-rate" }),
    ...(fault.retryAfterSeconds !== undefined && { "retry-after": String(fault.retryAfterSeconds) }),
  });
}

/** A list gains a bad event in its middle and loses no good one. A single event turns bad. */
export function withMalformedEvent(answer: Answer): Answer {
  if ("document" in answer) return { document: MALFORMED_EVENT };
  return {
    ...answer,
    items: answer.items.toSpliced(Math.floor(answer.items.length / 2), 0, MALFORMED_EVENT),
  };
}
