import { parseJson, textAt, type Json } from "@/lib/model/json";
import { SIGN_IN_PAGE, signInPath } from "@/lib/model/pages/return-path";

/** A failed call to our API. The message is fit to show. `status` is 0 when no answer came. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** Reads one of our own routes, keeping every number as it was sent. */
export function fetchJson<Answer>(path: string, signal?: AbortSignal): Promise<Answer> {
  return call(path, { signal });
}

export function sendJson<Answer>(
  method: "POST" | "PATCH" | "DELETE",
  path: string,
  body?: object,
): Promise<Answer> {
  return call(path, { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
}

async function call<Answer>(path: string, request: RequestInit): Promise<Answer> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, request);
    text = await response.text();
  } catch (error) {
    if (request.signal?.aborted) throw error;
    throw new ApiError("unreachable", "Eventdesk cannot be reached. Check your connection and try again.", 0);
  }
  const body = tryParse(text);
  if (response.ok && body !== undefined) return body as Answer;
  const code = textAt(body, "error", "code") ?? "bad_response";
  if (code === "signed_out" && location.pathname !== SIGN_IN_PAGE) {
    location.assign(signInPath(location.pathname + location.search) + location.hash);
  }
  throw new ApiError(
    code,
    textAt(body, "error", "message") ??
      `Eventdesk sent an unreadable answer (HTTP ${response.status}). Try again.`,
    response.status,
  );
}

function tryParse(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
