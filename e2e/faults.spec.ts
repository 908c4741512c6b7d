import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { sql } from "kysely";
import { openPostgres } from "@/lib/db/postgres/open";
import { openSqlite } from "@/lib/db/sqlite/open";
import { v1Event } from "@/lib/demo/samples";
import { findPostgres, startPostgres } from "../bin/postgres.js";
import { LAUNCHER, settingsFor, startApp } from "./support/app";
import { borrowApp } from "./support/borrowed-app";
import { expect, test as base } from "./support/fixtures";
import { fromStripe, WEBHOOK_SECRETS } from "./support/webhooks";

/** `site` is a provider and a database that outlive the processes started on them. */
const test = base.extend({
  dialect: ["sqlite", { option: true }],
  site: async ({ dialect, provider }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
    const postgres = dialect === "postgres" ? await startPostgres() : null;
    const settings = { ...settingsFor(provider), ...WEBHOOK_SECRETS, DATABASE_URL: postgres?.url ?? "" };
    const apps = [];
    async function startBy(start) {
      const app = await start(settings, { keptFolder: folder });
      apps.push(app);
      return app;
    }
    await use({
      provider,
      postgres,
      start: () => startBy(borrowApp),
      /** In a process of its own, which `stop` kills. */
      startToKill: () => startBy(startApp),
      async importEvents(events) {
        writeFileSync(join(folder, "events.json"), JSON.stringify(events));
        await promisify(execFile)(process.execPath, [LAUNCHER, "import", "events.json"], {
          cwd: folder,
          env: settings,
        });
      },
      async runSql(statement) {
        const db = await (postgres
          ? openPostgres(postgres.url)
          : openSqlite(join(folder, "data/eventdesk.sqlite")));
        await sql.raw(statement).execute(db.writer).finally(db.close);
      },
    });
    await Promise.all(apps.map((app) => app.stop()));
    postgres?.remove();
    rmSync(folder, { recursive: true, force: true });
  },
});
test.slow();

const read = async (app, path) => (await fetch(app.url + path)).json();
const deliver = (app, event) => fetch(`${app.url}/api/webhooks/stripe`, fromStripe(event));
function many(count) {
  const nowMs = Date.now();
  // A second apart, since the order within one second depends on which copy arrives first.
  return Array.from({ length: count }, (_, n) => v1Event({ createdMs: nowMs - n * 1000 }));
}
const idsOf = (events) => events.map(({ id }) => id);

/** Every id in the archive's list, once its counts are seen to agree with that. */
async function archivedIds(app) {
  const ids = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await read(app, `/api/events?limit=100&cursor=${cursor}`);
    expect(page.servedBy).toBe("archive");
    ids.push(...idsOf(page.data));
    cursor = page.nextCursor;
  }
  expect((await read(app, "/api/status")).events.held).toBe(ids.length);
  return ids;
}

for (const dialect of findPostgres() ? ["sqlite", "postgres"] : ["sqlite"]) {
  test.describe(`on ${dialect}`, () => {
    test.use({ dialect });

    test("kill -9 during a backfill loses nothing, doubles nothing and does not start again", async ({
      site,
    }) => {
      const { provider } = site;
      const pagesAsked = () => provider.requests.filter(({ source }) => source === "stripe-v1");
      provider.add("stripe-v1", many(1000));
      provider.inject({ source: "stripe-v1", kind: "hang", skip: 4 });
      const first = await site.startToKill();
      await expect.poll(() => pagesAsked().length).toBeGreaterThanOrEqual(5);
      await expect.poll(async () => (await read(first, "/api/status")).events.held).toBe(400);
      await first.stop();

      provider.clearFaults();
      provider.requests = [];
      const second = await site.start();
      await second.sync();
      const listed = idsOf(provider.events("stripe-v1"));
      expect(pagesAsked()[0].query.get("starting_after")).toBe(listed[399]);
      expect(await archivedIds(second)).toEqual(listed);
    });

    test("kill -9 in a stream of webhooks loses none that was acknowledged, and resends double none", async ({
      site,
    }) => {
      const first = await site.startToKill();
      await first.sync();
      const events = many(150);
      const [waiting, acknowledged] = [[...events], []];
      const sender = async () => {
        for (let event = waiting.pop(); event; event = waiting.pop()) {
          const response = await deliver(first, event).catch(() => null);
          if (response?.ok && acknowledged.push(event.id) === 50) void first.stop();
        }
      };
      await Promise.all(Array.from({ length: 8 }, sender));
      await first.stop();
      expect(acknowledged.length).toBeGreaterThanOrEqual(50);
      expect(acknowledged.length).toBeLessThan(events.length);

      const second = await site.start();
      expect(await archivedIds(second)).toEqual(expect.arrayContaining(acknowledged));
      await Promise.all(events.map((event) => deliver(second, event)));
      expect((await archivedIds(second)).sort()).toEqual(idsOf(events).sort());
    });

    test("events that come by sync, webhook and import at once are each held once", async ({ site }) => {
      const app = await site.start();
      await app.sync();
      const events = many(120);
      let importing = true;
      const imported = site.importEvents(events).finally(() => (importing = false));
      // The importer takes a while to start, so the other two ways keep going until it has finished.
      for (let next = 0; importing || next < events.length; next += 10) {
        const some = events.slice(next % events.length).slice(0, 10);
        if (next < events.length) site.provider.add("stripe-v1", some);
        const [, ...answers] = await Promise.all([app.sync(), ...some.map((event) => deliver(app, event))]);
        expect(answers.map(({ status }) => status)).toEqual(some.map(() => 200));
      }
      await imported;
      expect(await archivedIds(app)).toEqual(idsOf(site.provider.events("stripe-v1")));
    });

    test("an event that appears late takes its place, and a failed write is not acknowledged", async ({
      site,
    }) => {
      const app = await site.start();
      site.provider.add("stripe-v1", [v1Event({ id: "evt_prompt" })]);
      await app.sync();
      site.provider.add("stripe-v1", [v1Event({ id: "evt_late", createdMs: Date.now() - 40 * 60_000 })]);
      const hook = v1Event({ id: "evt_hook", createdMs: Date.now() - 60_000 });

      await site.runSql("alter table payloads rename to mislaid");
      expect((await deliver(app, hook)).status).toBe(500);
      expect((await app.sync()).warnings).toMatchObject([{ source: "stripe-v1", code: "internal" }]);
      expect((await read(app, "/api/status")).events.held).toBe(1);

      await site.runSql("alter table mislaid rename to payloads");
      expect((await deliver(app, hook)).status).toBe(200);
      await app.sync();
      expect(await archivedIds(app)).toEqual(["evt_prompt", "evt_hook", "evt_late"]);
    });

    if (dialect !== "postgres") return;

    test("two instances outlast a restart of the database, and the second takes over from the first", async ({
      site,
    }) => {
      const { provider, postgres } = site;
      const first = await site.startToKill();
      await first.sync();
      const second = await site.start();
      const [during, after, last] = many(3).reverse();

      postgres.stop();
      provider.add("stripe-v1", [during]);
      for (const app of [first, second]) {
        const paths = ["/api/events", "/api/status"].map((path) => fetch(app.url + path));
        const sync = fetch(`${app.url}/api/sync`, { method: "POST" });
        for (const response of await Promise.all([...paths, sync, deliver(app, during)])) {
          expect(response.status).toBe(503);
          expect(await response.text()).toMatch(/^\D*cannot use its database\D*$/);
        }
        expect(await read(app, "/api/health")).toEqual({ status: "ok" });
        await expect.poll(async () => (await fetch(`${app.url}/api/ready`)).status).toBe(503);
      }
      expect(await (await fetch(`${second.url}/api/metrics`)).text()).toContain("eventdesk_ready 0");

      postgres.start();
      expect((await deliver(second, after)).status).toBe(200);
      await second.sync();
      for (const app of [first, second]) expect(await archivedIds(app)).toHaveLength(2);

      await first.stop();
      provider.add("stripe-v1", [last]);
      expect((await second.sync()).events.held).toBe(3);
      expect(first.output() + second.output()).not.toContain(postgres.url);
    });
  });
}
