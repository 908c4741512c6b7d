import type { Quirks } from "./quirks";
import { Refusal } from "./wire";

export type Protocol = "stripe-v1" | "stripe-v2" | "komoju";

interface Problem {
  code: string;
  message: string;
  param?: string;
}

const ERROR_BODIES: Record<Protocol, (problem: Problem, status: number) => object> = {
  "stripe-v1": (problem, status) => ({
    type: status >= 500 ? "api_error" : "invalid_request_error",
    ...problem,
  }),
  "stripe-v2": ({ code, message }, status) => ({
    ...(status === 429 && { type: "rate_limit" }),
    code,
    message,
  }),
  komoju: ({ code, message, param }) => ({ code, message, param: param ?? null, details: {} }),
};

const INVALID_PARAMETER: Record<Protocol, { status: number; code: string }> = {
  "stripe-v1": { status: 400, code: "parameter_invalid" },
  "stripe-v2": { status: 400, code: "invalid_fields" },
  komoju: { status: 422, code: "invalid_parameter" },
};

export function protocolOf(path: string): Protocol {
  if (path.startsWith("/api/")) return "komoju";
  return path.startsWith("/v2/") ? "stripe-v2" : "stripe-v1";
}

export function refusal(
  protocol: Protocol,
  status: number,
  problem: Problem,
  headers?: Record<string, string>,
) {
  return new Refusal(status, { error: ERROR_BODIES[protocol](problem, status) }, headers);
}

export function invalidParameter(protocol: Protocol, param: string, message: string) {
  const { status, code } = INVALID_PARAMETER[protocol];
  return refusal(protocol, status, { code, message, param });
}

export function notFound(protocol: Protocol, id: string) {
  const code = protocol === "stripe-v1" ? "resource_missing" : "not_found";
  return refusal(protocol, 404, { code, message: `No such resource: '${id}'`, param: "id" });
}

/** Like Stripe's, the message shows the two ends of the key. */
export function unauthorized(protocol: Protocol, key: string) {
  const shown = `${key.slice(0, 8)}${"*".repeat(Math.max(4, key.length - 12))}${key.slice(-4)}`;
  const message = key ? `Invalid API Key provided: ${shown}` : "No API key was provided.";
  return refusal(protocol, 401, { code: "unauthorized", message });
}

export function expiredCursor(protocol: Protocol, quirks: Quirks) {
  return refusal(protocol, quirks.expiredCursorStatus, {
    code: "resource_missing",
    message: "The event at this cursor has aged out of our retention policy.",
  });
}
