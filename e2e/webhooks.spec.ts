import { request as send } from "node:http";
import { komojuEvent, meterReport, v1Event } from "@/lib/demo/samples";
import { settingsFor } from "./support/app";
import { borrowApp } from "./support/borrowed-app";
import { expect, test as base } from "./support/fixtures";
import { fromKomoju, fromStripe, WEBHOOK_SECRETS } from "./support/webhooks";

const MEGABYTE = 2 ** 20;

const test = base.extend({
  app: async ({ provider }, use) => {
    const app = await borrowApp({ ...settingsFor(provider), ...WEBHOOK_SECRETS });
    await app.sync();
    await use({ ...app, provider });
    await app.stop();
  },
});

/** Unlike `fetch`, this can name another Host, and leave a request unfinished. */
function statusOf(url, { headers = {}, body = "", finish = true }) {
  return new Promise((resolve, reject) => {
    const request = send(url, { method: "POST", headers, agent: false }, ({ statusCode }) => {
      resolve(statusCode);
      request.destroy();
    });
    request.on("error", reject).write(body);
    if (finish) request.end();
  });
}

test("a webhook is taken under any Host, while a sync is not", async ({ app }) => {
  const { body, headers } = fromKomoju(komojuEvent({ id: "hooked" }));
  const foreign = { body, headers: { ...headers, host: "hooks.example.com" } };
  expect(await statusOf(`${app.url}/api/webhooks/komoju`, foreign)).toBe(200);
  expect((await fetch(`${app.url}/api/events/hooked`)).status).toBe(200);
  expect(await statusOf(`${app.url}/api/webhooks/komoju`, { body })).toBe(400);
  expect(await statusOf(`${app.url}/api/webhooks/constructor`, foreign)).toBe(404);
  expect(await statusOf(`${app.url}/api/sync`, foreign)).toBe(403);
});

test("a body over 10 MB is refused before it ends, and one just under is stored", async ({ app }) => {
  const url = `${app.url}/api/webhooks/stripe`;
  const announced = { headers: { "content-length": 10 * MEGABYTE + 1 }, body: "{", finish: false };
  expect(await statusOf(url, announced)).toBe(413);
  expect(await statusOf(url, { body: " ".repeat(10 * MEGABYTE + 1), finish: false })).toBe(413);
  expect(await statusOf(url, fromStripe(JSON.stringify(v1Event()).padEnd(10 * MEGABYTE)))).toBe(200);
});

test("a notification's details arrive without anyone asking", async ({ app }) => {
  const report = meterReport({
    createdMs: Date.now() - 9 * 86_400_000,
    errors: [{ code: "no_meter", count: 2 }],
  });
  app.provider.add("stripe-v2", [report]);
  const notification = fromStripe({ ...report, data: undefined });
  expect(await statusOf(`${app.url}/api/webhooks/stripe`, notification)).toBe(200);
  const stored = async () => (await fetch(`${app.url}/api/events/${report.id}/raw`)).json();
  await expect.poll(stored).toEqual(report);
});

test("another site's page cannot make a write", async ({ app }) => {
  const sync = (headers) => statusOf(`${app.url}/api/sync`, { headers });
  expect(await sync({ "sec-fetch-site": "cross-site" })).toBe(403);
  expect(await sync({ "sec-fetch-site": "same-site" })).toBe(403);
  expect(await sync({ origin: "https://shop.example.com" })).toBe(403);
  expect(await sync({ origin: "null" })).toBe(403);
  expect(await sync({ origin: app.url })).toBe(200);
  expect(await sync({ origin: app.url, "sec-fetch-site": "same-origin" })).toBe(200);
});
