import type { DeskError } from "@/lib/model/desk-error";
import type { Warning } from "@/lib/model/events/reader";
import { stringifyJson } from "@/lib/model/json";

export const JSON_TYPE = "application/json; charset=utf-8";

/** A `fileName` makes the answer a download. */
export function dataHeaders(type: string, fileName?: string | null): Headers {
  const headers = new Headers({
    "content-type": type,
    "cache-control": "no-store",
    "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  });
  if (fileName)
    headers.set("content-disposition", `attachment; filename="${fileName.replace(/[^\w.-]/g, "_")}"`);
  return headers;
}

interface JsonOptions {
  status?: number;
  indent?: number;
  fileName?: string | null;
}

export function jsonResponse(body: unknown, { status, indent, fileName }: JsonOptions = {}): Response {
  const headers = dataHeaders(JSON_TYPE, fileName);
  return new Response(stringifyJson(body, indent), { status, headers });
}

/**
 * What a route returned, with warnings about the request itself. They are added last, so they never make a count
 * incomplete or an export partial. The header is for downloads and other answers that have no `warnings`.
 */
export function answerResponse(answer: unknown = {}, warnings: Warning[]): Response {
  const body = hasWarnings(answer) ? { ...answer, warnings: [...answer.warnings, ...warnings] } : answer;
  const response = body instanceof Response ? body : jsonResponse(body);
  for (const { code, message } of warnings) {
    response.headers.append(
      "eventdesk-warning",
      `${code}: ${message.replace(/[^ -~]+/gu, encodeURIComponent)}`,
    );
  }
  return response;
}

function hasWarnings(answer: unknown): answer is { warnings: unknown[] } {
  return (
    typeof answer === "object" && answer !== null && "warnings" in answer && Array.isArray(answer.warnings)
  );
}

export function errorResponse({ code, message, status }: DeskError): Response {
  const response = jsonResponse({ error: { code, message } }, { status });
  if (code === "bad_token") response.headers.set("www-authenticate", 'Bearer error="invalid_token"');
  return response;
}
