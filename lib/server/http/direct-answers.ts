// What the launcher answers itself, without Next.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { DeskError } from "@/lib/model/desk-error";
import type { Desk } from "@/lib/server/desk";
import { reportFault } from "@/lib/server/faults";
import { receiveWebhook } from "@/lib/server/webhooks";
import { dataHeaders, JSON_TYPE } from "./responses";

const WEBHOOK_PATH = /^\/api\/webhooks\/(\w+)(?:\?|$)/;
const HEADERS = { ...Object.fromEntries(dataHeaders(JSON_TYPE)), "x-content-type-options": "nosniff" };

export function sendError(response: ServerResponse, { status, code, message }: DeskError): void {
  send(response, status, { error: { code, message } });
}

/**
 * Takes a provider's webhook, or gives false for any other request. Next's routing costs more than storing the event,
 * and a billing run sends thousands. What a browser sent goes to the route, which has the checks for that.
 */
export function answerWebhook(desk: Desk, request: IncomingMessage, response: ServerResponse): boolean {
  const { method, url = "", headers } = request;
  const [, provider] = (method === "POST" && WEBHOOK_PATH.exec(url)) || [];
  if (!provider || headers.origin || headers["sec-fetch-site"]) return false;

  // Left open when the body is refused, so that the sender can be told why.
  const body = request.iterator({ destroyOnReturn: false });
  receiveWebhook(desk, provider, { headers: new Headers(headers as Record<string, string>), body }).then(
    (answer) => send(response, 200, answer),
    (error: unknown) => {
      // A sender that hung up midway is no fault of ours, and cannot be answered.
      if (request.errored) return;
      request.resume();
      sendError(response, reportFault(error, `/api/webhooks/${provider}`));
    },
  );
  return true;
}

function send(response: ServerResponse, status: number, body: unknown): void {
  const text = JSON.stringify(body);
  response.writeHead(status, { ...HEADERS, "content-length": Buffer.byteLength(text) }).end(text);
}
