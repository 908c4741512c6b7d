import type { IncomingHttpHeaders } from "node:http";

export const API_VERSION = "2026-12-16.endive";
export const ACCOUNT_ID = "acct_1DemoLanternLabs";

/** Accepted usage is stored among the objects under this name, which no URL reaches: Stripe serves only its sums. */
export const USAGE_PATH = "usage";

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export type DemoSource = "stripe-v1" | "stripe-v2" | "komoju";

export interface WireEvent {
  id: string;
  type: string;
  [field: string]: unknown;
}

/** A value, or JSON text that is served byte for byte. */
export type Json = object | string;

export interface DemoRequest {
  source: DemoSource | "objects";
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  atMs: number;
}

/** One document, or a list whose items are kept apart from its envelope so that their text survives. */
export type Answer = { document: Json } | { envelope: object; items: Json[] };

/** An error response. The body is JSON, unless it is text. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly body: Json,
    readonly headers: Record<string, string> = {},
  ) {
    super(`Refused with status ${status}`);
  }
}

export const jsonText = (json: Json) => (typeof json === "string" ? json : JSON.stringify(json));

export function answerText(answer: Answer): string {
  if ("document" in answer) return jsonText(answer.document);
  return `${JSON.stringify(answer.envelope).slice(0, -1)},"data":[${answer.items.map(jsonText).join(",")}]}`;
}

export const unixSeconds = (ms: number) => Math.floor(ms / SECOND_MS);
export const isoMillis = (ms: number) => new Date(ms).toISOString();
export const isoSeconds = (ms: number) => `${isoMillis(ms).slice(0, 19)}Z`;
