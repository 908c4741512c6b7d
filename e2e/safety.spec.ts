import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { v1Event } from "@/lib/demo/samples";
import { startApp } from "./support/app";
import { expect, test } from "./support/fixtures";

const BUNDLES = fileURLToPath(new URL("../.next/static", import.meta.url));

const statusAs = (url: string, host: string) =>
  new Promise((resolve) =>
    get(url, { headers: { host } }, (response) => resolve(response.resume().statusCode)),
  );

test("no key appears in any response, bundle or log, even when the provider quotes it", async ({
  desk,
  request,
}) => {
  const object = { id: "cus_A1", object: "customer", metadata: { pasted: desk.provider.stripeKey } };
  desk.provider.add("stripe-v1", [v1Event({ id: "evt_1", object })]);
  desk.provider.putObject("/v1/customers/cus_A1", object);

  const seen: string[] = [];
  const visit = async (paths: string[]) => {
    for (const path of paths) {
      const response = await request.get(desk.url + path);
      seen.push(JSON.stringify(response.headers()), await response.text());
    }
  };
  await visit(["/events", "/events/evt_1", "/objects/cus_A1", "/nowhere", "/api/health", "/api/event-types"]);
  await visit(["/api/events", "/api/events/evt_1", "/api/events/evt_1/raw", "/api/objects/cus_A1"]);
  await visit(["/api/events/evt_1/summary", "/api/objects/cus_A1/summary"]);
  desk.provider.inject({ kind: "unauthorized" });
  await visit(["/api/events?limit=7", "/api/events/evt_2", "/api/events/komoju2", "/api/objects/cus_A2"]);

  const bundles = readdirSync(BUNDLES, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".js"),
  );
  expect(bundles.length).toBeGreaterThan(0);
  const everything = [
    ...seen,
    desk.output(),
    ...bundles.map((name) => readFileSync(join(BUNDLES, name), "utf8")),
  ].join();
  expect(everything).toContain("did not accept the secret key");
  for (const key of [desk.provider.stripeKey, desk.provider.komojuKey]) {
    expect([key, btoa(`${key}:`)].filter((secret) => everything.includes(secret))).toEqual([]);
  }
});

test("a foreign Host name is refused on pages and data", async ({ demo }) => {
  for (const path of ["/events", "/events/evt_1", "/api/events"]) {
    for (const host of ["shop.example", "localhost.example", "127.0.0.1.example:3000"]) {
      expect(await statusAs(demo.url + path, host)).toBe(403);
    }
    expect(await statusAs(demo.url + path, "localhost:3000")).toBe(200);
  }
});

test("pages allow only our own scripts, and nothing is cached", async ({ request }) => {
  const page = (await request.get("/events")).headers();
  expect(page["content-security-policy"]).toMatch(/script-src 'self' 'nonce-[^']+' 'strict-dynamic';/);
  expect(page["content-security-policy"]).toContain("frame-ancestors 'none'");
  for (const path of ["/events", "/api/events", "/api/events?limit=0", "/api/events/evt_none"]) {
    expect((await request.get(path)).headers()["cache-control"]).toContain("no-store");
  }
});

test("a busy port is named", async ({ demo }) => {
  await expect(startApp({ PORT: new URL(demo.url).port })).rejects.toThrow(
    /PORT is \d+, which is already in use/,
  );
});
