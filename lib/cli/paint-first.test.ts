import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { paintFirst, withScriptsLast } from "./paint-first";

const FILE = `<script src="/_next/static/a.js" async="" nonce="n1"></script>`;
const HINT = `<link rel="preload" as="script" nonce="n1" href="/_next/static/b.js"/>`;
const INLINE = `<script nonce="n1">self.data = "\\u003c/body>"</script>`;
const pageOf = (body: string) => `<html><head>${HINT}${FILE}</head><body>${body}</body></html>`;

async function ask(handle: RequestListener, path: string, accept = "text/html") {
  const server = createServer((request, response) => {
    paintFirst(request, response);
    handle(request, response);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return fetch(`http://127.0.0.1:${port}${path}`, { headers: { accept }, redirect: "manual" });
}

test("script files wait in a template at the page's end, and the rest stays as it was", () => {
  const [before, after] = withScriptsLast(pageOf(`$& costs $1${INLINE}`)).split(/<script nonce="n1">\{.*\}/s);
  expect(before).toBe(`<html><head></head><body>$& costs $1${INLINE}<template>${HINT}${FILE}</template>`);
  expect(after).toBe("</script></body></html>");
});

test("a page that cannot take the loader keeps its scripts", () => {
  for (const html of [pageOf("").replaceAll(` nonce="n1"`, ""), `<html><head>${FILE}</head><body>cut`])
    expect(withScriptsLast(html)).toBe(html);
});

test("a page keeps its status, and a character that is split between writes", async () => {
  const bytes = Buffer.from(pageOf("佐藤"));
  const middle = bytes.indexOf("佐") + 1;
  const answer = await ask((_, response) => {
    response.setHeader("content-type", "text/html; charset=utf-8").writeHead(404);
    response.write(bytes.subarray(0, middle));
    response.end(bytes.subarray(middle));
  }, "/nowhere");
  expect([answer.status, answer.headers.get("content-encoding")]).toEqual([404, "gzip"]);
  expect(await answer.text()).toContain("<body>佐藤<template>");
});

test("a download streams, even when a browser goes to it as to a page", async () => {
  const answer = await ask((_, response) => response.write("first"), "/api/events/export");
  const reader = answer.body?.getReader();
  expect(Buffer.from((await reader?.read())?.value ?? []).toString()).toBe("first");
  await reader?.cancel();
});
