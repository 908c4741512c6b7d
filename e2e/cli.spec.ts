import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { settingsFor } from "./support/app";
import { borrowApp, type BorrowedApp } from "./support/borrowed-app";
import { runCommand } from "./support/command";
import { expect, test as base } from "./support/fixtures";

type Settings = Record<string, string>;
interface Site {
  folder: string;
  run(words: string[], options?: { input?: string; settings?: Settings }): ReturnType<typeof runCommand>;
  serve(settings?: Settings): Promise<BorrowedApp>;
}

const test = base.extend<{ site: Site }>({
  site: async ({ provider }, use, info) => {
    const folder = info.outputPath();
    const apps: BorrowedApp[] = [];
    await use({
      folder,
      run: (words, { input, settings } = {}) =>
        runCommand(folder, { ...settingsFor(provider), ...settings }, words, input),
      async serve(settings) {
        const app = await borrowApp({ ...settingsFor(provider), ...settings }, { keptFolder: folder });
        apps.push(app);
        await app.sync();
        return app;
      },
    });
    for (const app of apps) await app.stop();
  },
});

const customer = (name: string, createdMs: number) =>
  v1Event({
    id: `evt_${name}`,
    createdMs,
    object: { id: `cus_${name}`, object: "customer", email: `${name}@example.org` },
  });
const input = [customer("ada", Date.UTC(2024, 1, 2)), customer("bob", Date.UTC(2024, 1, 1))]
  .map((event) => `${JSON.stringify(event)}\n`)
  .join("");
const failure = (message: string) => ({ code: 1, errors: expect.stringContaining(message) });

async function listed({ url }: BorrowedApp): Promise<string[]> {
  const { data } = await (await fetch(`${url}/api/events`)).json();
  return data.map(({ id }: { id: string }) => id);
}

test("a running server shows what is imported, and its export imports as already known", async ({ site }) => {
  const app = await site.serve();
  writeFileSync(join(site.folder, "old.json"), `{"id":"evt_cut\n${input}`);
  expect(await site.run(["import", "old.json"])).toEqual({
    ...failure("old.json, line 1: This record is cut short"),
    out: "2 added, 0 already known, 0 skipped, 1 rejected.\n",
  });
  expect(await listed(app)).toEqual(["evt_ada", "evt_bob"]);

  const exported = await (await fetch(`${app.url}/api/events/export?format=ndjson`)).text();
  expect(exported).toBe(input);
  expect(await site.run(["import", "-"], { input: exported })).toEqual({
    code: 0,
    errors: "",
    out: "0 added, 2 already known, 0 skipped, 0 rejected.\n",
  });
});

test("a command that cannot work says why before it writes anything", async ({ site }) => {
  writeFileSync(join(site.folder, "old.json"), input);
  const refusals: [string[], string, Settings?][] = [
    [["import", "old.json", "lost.json"], "Cannot read lost.json"],
    [["import", "old.json", "."], "it is a folder"],
    [["import", "old.json"], "EVENTDESK_ARCHIVE is off", { EVENTDESK_ARCHIVE: "off" }],
    [["import", "old.json", "--account", "shop"], "The accounts are: stripe, komoju"],
    [["import", "old.json", "--encoding", "klingon"], "The usual ones are shift_jis"],
    [["erase", "Ada Lovelace"], "neither an email nor a customer id"],
    [["erase", "cus_ada"], "There is no archive"],
    [["backup", "copy"], "There is no archive"],
    [["backup", "copy"], "pg_dump", { DATABASE_URL: "postgres:///unused" }],
    [["improt"], "Did you mean import?"],
  ];
  for (const [words, message, settings] of refusals) {
    expect(await site.run(words, { settings })).toMatchObject(failure(message));
  }
  expect(readdirSync(site.folder)).toEqual(["old.json"]);
});

test("an import needs events, and one account for each", async ({ site }) => {
  expect(await site.run(["import", "-"], { input: "[]" })).toMatchObject(failure("holds no events"));
  const settings = { STRIPE_SECRET_KEY_EU: "sk_test_eu", KOMOJU_SECRET_KEY: "" };
  expect(await site.run(["import", "-"], { input, settings })).toMatchObject(failure("--account"));
  expect(
    await site.run(["import", "-", "--account", "Stripe-EU"], {
      input: input + JSON.stringify(komojuEvent()),
      settings,
    }),
  ).toMatchObject({ ...failure("Set KOMOJU_SECRET_KEY"), out: expect.stringMatching(/^2 added/) });
});

test("a gzip table in Windows-1252 imports once its encoding is named", async ({ site }) => {
  const event = JSON.stringify(v1Event({ object: { id: "cus_1", object: "customer", name: "Müller" } }));
  const table = `id;body\r\n1;"${event.replaceAll('"', '""')}"\r\n`;
  writeFileSync(join(site.folder, "old.csv.gz"), gzipSync(Buffer.from(table, "latin1")));
  expect(await site.run(["import", "old.csv.gz"])).toMatchObject(failure("--encoding windows-1252"));
  expect(await site.run(["import", "old.csv.gz", "--encoding", "CP1252"])).toEqual({
    code: 0,
    errors: "",
    out: "1 added, 0 already known, 0 skipped, 0 rejected.\n",
  });
});

test("with no key, a command says that it works on the demo", async ({ site }) => {
  const { out } = await runCommand(site.folder, {}, ["import", "-"], input);
  expect(out).toContain("the demo's database");
  expect(readdirSync(join(site.folder, "data"))).not.toContain("eventdesk.sqlite");
});

test("erase asks first, takes silence for no, and keeps the events out afterwards", async ({ site }) => {
  const app = await site.serve();
  await site.run(["import", "-"], { input });
  expect(await site.run(["erase", "cus_ada"])).toMatchObject({
    ...failure("Nothing was erased"),
    out: expect.stringContaining("To be erased: 1 event"),
  });
  expect(await listed(app)).toEqual(["evt_ada", "evt_bob"]);

  expect(await site.run(["erase", ' "mailto:ADA@example.org" '], { input: "Yes\n" })).toMatchObject({
    code: 0,
  });
  expect((await site.run(["import", "-"], { input })).out).toMatch(/^0 added, 1 already known, 1 skipped/);
  expect(await listed(app)).toEqual(["evt_bob"]);
  expect(await site.run(["erase", "cus_bob", "--yes"])).toMatchObject({ code: 0 });
  expect(await listed(app)).toEqual([]);
});

test("a backup of a running archive is private, is never overwritten, and restores", async ({ site }) => {
  await site.serve();
  await site.run(["import", "-"], { input });
  expect(await site.run(["backup", "copy.sqlite"])).toMatchObject({ code: 0 });
  expect(await site.run(["backup", "copy.sqlite"])).toMatchObject(failure("exists already"));
  expect(readdirSync(site.folder).sort()).toEqual(["copy.sqlite", "data"]);
  expect(statSync(join(site.folder, "copy.sqlite")).mode & 0o777).toBe(0o600);

  mkdirSync(join(site.folder, "restored"));
  copyFileSync(join(site.folder, "copy.sqlite"), join(site.folder, "restored/eventdesk.sqlite"));
  expect(await listed(await site.serve({ EVENTDESK_DATA_DIR: "restored" }))).toEqual(["evt_ada", "evt_bob"]);
});
