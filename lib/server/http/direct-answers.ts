// What the launcher answers itself, without Next.
import { maxHeaderSize, STATUS_CODES, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { DeskError } from "@/lib/model/desk-error";
import type { Desk } from "@/lib/server/desk";
import { reportFault } from "@/lib/server/faults";
import { receiveWebhook } from "@/lib/server/webhooks";
import { dataHeaders, JSON_TYPE } from "./responses";

const WEBHOOK_PATH = /^\/api\/webhooks\/(\w+)(?:\?|$)/;
const LINGER_MS = 2000;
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
  const startMs = performance.now();
  response.once("finish", () =>
    desk.metrics.countRequest("/api/webhooks/{provider}", "POST", response.statusCode, startMs),
  );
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

const TOO_LONG = `This link is too long to open. With the browser's cookies it may have ${maxHeaderSize / 1024} kB. Take out some filters, or paste only the ID, email or order number into the search box.`;

/** Answers what Node could not read as a request. By itself, Node gives a link that is too long an empty page. */
export function answerUnreadable(error: Error & { code?: string; rawPacket?: Buffer }, socket: Duplex): void {
  // Each further part of a long link raises the error again.
  if (socket.writableEnded) return;
  if (!socket.writable) return void socket.destroy();
  const isTooLong = error.code === "HPE_HEADER_OVERFLOW";
  const status = isTooLong ? 431 : error.code === "ERR_HTTP_REQUEST_TIMEOUT" ? 408 : 400;
  const isApi = /^\w+ \/api\//.test(error.rawPacket?.toString("latin1", 0, 20) ?? "");
  const message = isApi ? JSON.stringify({ error: { code: "link_too_long", message: TOO_LONG } }) : TOO_LONG;
  const body = isTooLong ? message : "";
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "connection: close",
    `content-type: ${isApi ? JSON_TYPE : "text/plain; charset=utf-8"}`,
    `content-length: ${Buffer.byteLength(body)}`,
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`);
  // Closed at once, the connection would be reset while the rest of the link is arriving, and the answer lost.
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}
