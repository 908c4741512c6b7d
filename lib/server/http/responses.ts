import type { DeskError } from "@/lib/model/desk-error";
import { stringifyJson } from "@/lib/model/json";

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
  const headers = dataHeaders("application/json; charset=utf-8", fileName);
  return new Response(stringifyJson(body, indent), { status, headers });
}

export function errorResponse({ code, message, status }: DeskError): Response {
  return jsonResponse({ error: { code, message } }, { status });
}
