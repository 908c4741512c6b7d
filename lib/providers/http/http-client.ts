import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";
import { isJsonObject, objectAt, parseJson, textAt, type JsonObject } from "@/lib/model/json";
import type { AccountSettings, Urgency } from "@/lib/providers/provider";
import { maskKey } from "@/lib/providers/secrets";
import { providerFailure, type Asked, type FailureCode } from "./failures";
import { Pacer } from "./pacer";
import { readBody } from "./read-body";
import type { SharedAnswers } from "./shared-answers";
import { Traffic } from "./traffic";

export interface ProviderRequest extends Urgency {
  path: string;
  /** Without the question mark. */
  query?: string;
  headers?: Record<string, string>;
  label: string;
  context: string | null;
  keepMs: number;
}

const DEFAULT_LIMITS = { timeoutMs: 10_000, firstBackoffMs: 250, requestsPerSecond: 10 };

const RETRIES = 2;
const MAX_RETRY_AFTER_MS = 3000;
const MAX_WAITING = 150;
const MAX_BODY_BYTES = 100 * 2 ** 20;
// Parsed JSON takes about this many times the room of its text.
const PARSED_SIZE_FACTOR = 3;

const CODE_BY_STATUS = new Map<number, FailureCode>([
  [401, "provider_key_rejected"],
  [402, "provider_permission"],
  [403, "provider_permission"],
  [404, "not_found"],
  [429, "provider_rate_limited"],
  [503, "provider_unavailable"],
  [504, "provider_timeout"],
]);

class FailedAttempt extends Error {
  constructor(
    readonly code: FailureCode,
    /** Null when trying again cannot help. */
    readonly retryAfterMs: number | null,
  ) {
    super(code);
  }
}

/** One account's way to its provider: GET only, to one origin, within the account's rate limit. */
export class HttpClient {
  private readonly limits: typeof DEFAULT_LIMITS;
  private readonly pacer: Pacer;
  private readonly traffic = new Map<string, Traffic>();

  constructor(
    private readonly settings: AccountSettings,
    private readonly authorization: string,
    private readonly answers: SharedAnswers,
    /** The header in which the provider says "false" when trying again cannot help. */
    private readonly retryHeader?: string,
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...settings.limits };
    this.pacer = new Pacer(this.limits.requestsPerSecond);
  }

  /** By label, so reading an object counts towards the source that bears the provider's name. */
  trafficOf({ label }: Pick<ProviderRequest, "label">): Traffic {
    const traffic = this.traffic.get(label) ?? new Traffic();
    this.traffic.set(label, traffic);
    return traffic;
  }

  asked({ label, context }: Pick<ProviderRequest, "label" | "context">): Asked {
    return { label, context, keySetting: this.settings.keySetting };
  }

  get(request: ProviderRequest): Promise<JsonObject> {
    // Set part by part, so that no text in a path or query can change the origin.
    const url = new URL(this.settings.baseUrl);
    url.pathname = request.path;
    url.search = request.query ?? "";

    const load = async () => {
      try {
        const startMs = performance.now();
        const { body, length } = await this.getWithRetries(url, request);
        // An answer too slow for the page that asked must still be there when someone presses "Try again".
        const keepMs =
          request.keepMs && Math.max(request.keepMs, Math.round(performance.now() - startMs) * 4);
        return { value: body, sizeBytes: length * PARSED_SIZE_FACTOR, keepMs };
      } catch (error) {
        throw error instanceof FailedAttempt ? providerFailure(error.code, this.asked(request)) : error;
      }
    };
    if (request.background) return load().then(({ value }) => value);
    return this.answers.get(JSON.stringify([this.settings.name, url.href, request.headers]), load);
  }

  private getWithRetries(url: URL, request: ProviderRequest) {
    if (this.pacer.waiting >= MAX_WAITING) throw new FailedAttempt("provider_rate_limited", null);
    return pRetry(() => this.pacer.run(() => this.attempt(url, request), request.background), {
      retries: RETRIES,
      minTimeout: this.limits.firstBackoffMs,
      randomize: true,
      shouldRetry: async ({ error }) => {
        if (!(error instanceof FailedAttempt) || error.retryAfterMs === null) return false;
        await sleep(error.retryAfterMs);
        return true;
      },
    });
  }

  private async attempt(url: URL, { headers, label, background }: ProviderRequest) {
    this.trafficOf({ label }).countRequest(background);
    const signal = AbortSignal.timeout(this.limits.timeoutMs);
    let response: Response;
    let bytes: Uint8Array | null;
    try {
      response = await fetch(url, {
        headers: { ...headers, accept: "application/json", authorization: this.authorization },
        // Following a redirect would carry the key to an address that we did not choose.
        redirect: "manual",
        cache: "no-store",
        signal,
      });
      bytes = await readBody(response, MAX_BODY_BYTES);
    } catch {
      throw signal.aborted
        ? new FailedAttempt("provider_timeout", null)
        : new FailedAttempt("provider_unreachable", 0);
    }

    if (!bytes) throw new FailedAttempt("provider_bad_response", null);
    const text = new TextDecoder().decode(bytes);
    const body = parseBody(maskKey(text, this.settings.key));
    if (response.ok && body && !isErrorBody(body)) return { body, length: text.length };
    const code = failureCode(response.status, body);
    const isFinal = this.retryHeader && response.headers.get(this.retryHeader) === "false";
    throw new FailedAttempt(code, isFinal ? null : retryAfterMs(response, code));
  }
}

function parseBody(text: string): JsonObject | null {
  try {
    const body = parseJson(text);
    return isJsonObject(body) ? body : null;
  } catch {
    return null;
  }
}

function isErrorBody(body: JsonObject): boolean {
  return objectAt(body, "error") !== null && textAt(body, "id") === null;
}

function failureCode(status: number, body: JsonObject | null): FailureCode {
  if (status === 429 || textAt(body, "error", "code") === "rate_limit") return "provider_rate_limited";
  // A 403 or 404 page comes from something in between, and says nothing about the key or the event.
  if (status < 400 || (!body && status !== 401)) return "provider_bad_response";
  return CODE_BY_STATUS.get(status) ?? (status >= 500 ? "provider_error" : "provider_refused");
}

function retryAfterMs({ status, headers }: Response, code: FailureCode): number | null {
  if (status < 500 && code !== "provider_rate_limited") return null;
  const waitMs = Math.max(0, Number(headers.get("retry-after")) * 1000 || 0);
  return waitMs > MAX_RETRY_AFTER_MS ? null : waitMs;
}
