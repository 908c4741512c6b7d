import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import BetterSqlite from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { settingsFor } from "@/e2e/support/app";
import { scratchFolder } from "@/e2e/support/archive-desk";
import { syncingDesks } from "@/e2e/support/syncing-desk";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { v1Event } from "@/lib/demo/samples";
import { readSettings } from "@/lib/server/settings/settings";
import { eraseCustomer } from "./erase";

const ADA = { id: "cus_Ada1", object: "customer", email: "ada@example.org", name: "Ada Okafor" };
const BOB = { id: "cus_Bob1", object: "customer", email: "bob@example.org", metadata: { by: "cus_Ada1" } };

async function deskWithAda() {
  const { provider, open } = await syncingDesks();
  const env = { EVENTDESK_DATA_DIR: scratchFolder() };
  const createdMs = Date.now() - 60_000;
  provider.add("stripe-v1", [
    v1Event({ id: "evt_ada", createdMs, object: ADA }),
    v1Event({ id: "evt_bob", createdMs, object: BOB }),
  ]);
  const instance = await open(env);
  await instance.sync();
  const lines = [];
  const log = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  onTestFinished(() => log.mockRestore());
  const folder = env.EVENTDESK_DATA_DIR;
  return {
    ...instance,
    withoutArchive: () => open({ ...env, EVENTDESK_ARCHIVE: "off" }),
    erase: (name) =>
      eraseCustomer(readSettings({ ...settingsFor(provider), ...env }), name, true).then(() =>
        lines.join("\n"),
      ),
    isOnDisk: () =>
      readdirSync(folder).some((name) =>
        /ada(@|%40)example|okafor/i.test(readFileSync(join(folder, name), "latin1")),
      ),
  };
}

test("the customer goes from notes, unsent alerts, views, the audit log and live answers, and what stays is listed", async () => {
  const { desk, db, erase, isOnDisk, list, withoutArchive } = await deskWithAda();
  const note = { problem: "p", at_ms: 0, kind: "note", text: "Told Ada Okafor (ADA@example.org)." };
  await db.writer.insertInto("problem_activity").values(note).execute();
  await db.writer
    .insertInto("alerts")
    .values({ problem: "p", kind: "new", errors: 1, report_ms: 0, message: "No cus_Ada1" })
    .execute();
  for (const [name, query] of [
    ["One", "customer=ada%40example.org"],
    ["Ada Okafor's", "type=*"],
    ["Bob", "q=bob"],
  ])
    await desk.team.views.add({ name, page: "events", query });
  await writeAudit(db.writer, COMMAND_LINE, "export.events", "q=https://shop.test/?e=ada%40example.org");

  expect(await erase("cus_Ada1")).toMatch(
    /1 triage note and 1 unsent alert[^]*2 saved views[^]*What stays:\n- evt_bob /,
  );
  expect(isOnDisk()).toBe(false);
  expect(await db.read.selectFrom("problem_activity").select("text").execute()).toEqual([
    { text: "Told (erased) ((erased))." },
  ]);
  expect(await db.read.selectFrom("alerts").select("message").execute()).toEqual([
    { message: "No (erased)" },
  ]);

  const live = await withoutArchive();
  expect([(await list("delivery_success=true")).ids, (await live.list()).ids]).toEqual([
    ["evt_bob"],
    ["evt_bob"],
  ]);
  await expect(live.desk.events.get("evt_ada", {})).rejects.toThrow("This event was erased.");
});

test("an erasure fails while another program's read keeps the bytes in the log, and finishes when run again", async () => {
  const { db, erase, isOnDisk } = await deskWithAda();
  const reader = new BetterSqlite(db.location, { readonly: true });
  reader.exec("begin; select count(*) from payloads");
  await expect(erase("ada@example.org")).rejects.toThrow(/not finished: another program is reading/);
  expect(isOnDisk()).toBe(true);
  reader.close();
  await erase("ada@example.org");
  expect(isOnDisk()).toBe(false);
});
