import { parseJson, textAt, type Json } from "@/lib/events/json";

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
export async function fetchJson<Answer>(path: string, signal?: AbortSignal, method = "GET"): Promise<Answer> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, { signal, method });
    text = await response.text();
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new ApiError("unreachable", "Eventdesk cannot be reached. Check your connection and try again.", 0);
  }
  const body = tryParse(text);
  if (response.ok && body !== undefined) return body as Answer;
  throw new ApiError(
    textAt(body, "error", "code") ?? "bad_response",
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
