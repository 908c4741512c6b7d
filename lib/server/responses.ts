import type { DeskError } from "@/lib/events/desk-error";
import { stringifyJson } from "@/lib/events/json";

const DATA_HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
};

interface JsonOptions {
  status?: number;
  indent?: number;
  /** Makes it a download. */
  fileName?: string | null;
}

export function jsonResponse(body: unknown, { status, indent, fileName }: JsonOptions = {}): Response {
  const headers = new Headers({ ...DATA_HEADERS, "content-type": "application/json; charset=utf-8" });
  if (fileName)
    headers.set("content-disposition", `attachment; filename="${fileName.replace(/[^\w.-]/g, "_")}"`);
  return new Response(stringifyJson(body, indent), { status, headers });
}

export function errorResponse({ code, message, status }: DeskError): Response {
  return jsonResponse({ error: { code, message } }, { status });
}
