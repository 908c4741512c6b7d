import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import BetterSqlite from "better-sqlite3";
import { expect, test, vi } from "vitest";
import { tokenOf } from "@/e2e/support/access-desk";
import { scratchFolder } from "@/e2e/support/archive-desk";
import { capturePrinted, expectAllStored, filesIn, releasedDatabase } from "@/e2e/support/released-database";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { eraseCustomer } from "@/lib/cli/archive/erase";
import { DAY_MS } from "@/lib/model/time/time-units";
import { backup as makeBackup } from "./backup";
import { restore } from "./restore";

/** A format 3 database and a backup of it. */
async function backedUp() {
  const released = await releasedDatabase();
  const backup = join(scratchFolder(), "backup.sqlite");
  copyFileSync(released.file, backup);
  const keptFile = () =>
    join(
      released.folder,
      readdirSync(released.folder).find((name) => /replaced-\w+$/.test(name)),
    );
  return { ...released, backup, keptFile, printed: capturePrinted() };
}

const idOf = async ({ people }, email) => (await people.details()).find((own) => own.email === email).id;
const runSql = (file, text) => new BetterSqlite(file).exec(text).close();

test("puts a format 3 backup in place unchanged, keeps what it replaces, and ends all sessions", async () => {
  const { answered, backup, file, keptFile, settings, open, printed } = await backedUp();
  const later = await open();
  await later.team.views.add({ name: "Later", page: "events", query: "" });
  await later.close();
  const before = filesIn(dirname(backup));
  await restore(settings(), backup);

  expect(filesIn(dirname(backup))).toEqual(before);
  expect(readdirSync(dirname(file))).toHaveLength(2);
  expect(printed()).toContain(`kept as ${keptFile()}.`);
  expect(readFileSync(keptFile(), "latin1")).toContain("Later");
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const desk = await open();
  await expectAllStored(desk, answered);
  expect((await desk.auditEntries())[0]).toMatchObject({
    action: "archive.restored",
    subject: "backup.sqlite",
  });
  expect(await desk.oldSession()).toBeNull();
  expect((await desk.signInAs("ada@example.com")).getSetCookie()).not.toEqual([]);
});

test("events that were waiting for deletion in the backup have their 24 hours again", async () => {
  const { backup, settings, open } = await backedUp();
  const short = { EVENTDESK_RETENTION_DAYS: "1" };
  vi.setSystemTime(Date.now() + 2 * DAY_MS);
  const slipped = await open(short);
  await slipped.archive.syncer.tick();
  const { events } = (await slipped.status()).pendingDeletion;
  await slipped.close();
  rmSync(backup);
  await makeBackup(settings(), backup);

  vi.setSystemTime(Date.now() + 3 * DAY_MS);
  await restore(settings(), backup);
  const restored = await open(short);
  await restored.archive.syncer.tick();
  expect(events).toBeGreaterThan(0);
  expect((await restored.status()).pendingDeletion).toMatchObject({
    events,
    deleteAt: new Date(Date.now() + DAY_MS).toISOString(),
  });
});

test("repeats a later erasure in events, views and the audit log, and leaves no byte", async () => {
  const { backup, file, settings, open } = await backedUp();
  const first = await open();
  await writeAudit(
    first.db.writer,
    COMMAND_LINE,
    "archive.imported",
    "q=Hanako@example.jp, cus_Yamada00000001.",
  );
  await first.close();
  rmSync(backup);
  await makeBackup(settings(), backup);
  await eraseCustomer(settings(), "hanako@example.jp", true);
  const stateOf = async (desk) => {
    const rowsOf = (table, order) => desk.db.read.selectFrom(table).selectAll().orderBy(order).execute();
    const state = [
      await rowsOf("events", "id"),
      await rowsOf("erasures", "hash"),
      await rowsOf("saved_views", "id"),
    ];
    await desk.close();
    return state;
  };
  const erased = await stateOf(await open());
  await restore(settings(), backup);

  const personal = /hanako|cus_Yamada/i;
  expect(personal.test(readFileSync(backup, "latin1"))).toBe(true);
  expect(personal.test(readFileSync(file, "latin1"))).toBe(false);
  expect(await stateOf(await open())).toEqual(erased);
});

test("gives back no access that was taken away after the backup", async () => {
  const { backup, settings, open, printed } = await backedUp();
  const later = await open();
  const link = await later.people.newLink(COMMAND_LINE, await idOf(later, "ada@example.com"));
  rmSync(backup);
  await makeBackup(settings(), backup);
  await later.signIn.setPassword({ token: tokenOf(link), password: "nine purple teapots" }, new Headers());
  await later.people.add(COMMAND_LINE, { email: "new@example.com", role: "admin" });
  await later.people.add(COMMAND_LINE, { email: "brief@example.com", role: "member" });
  await later.people.setRole(COMMAND_LINE, await idOf(later, "ada@example.com"), "member");
  for (const email of ["mei@example.com", "brief@example.com"])
    await later.people.remove(COMMAND_LINE, await idOf(later, email));
  await later.close();
  await restore(settings(), backup);

  const desk = await open();
  expect(
    (await desk.people.details()).map(({ email, role, standing }) => `${email} ${role} ${standing}`),
  ).toEqual([
    "ada@example.com member added",
    "brief@example.com member removed",
    "left@example.com member removed",
    "mei@example.com member removed",
  ]);
  for (const email of ["ada@example.com", "mei@example.com"])
    await expect(desk.signInAs(email)).rejects.toMatchObject({ status: 401 });
  expect((await desk.signInAs("ada@example.com", "nine purple teapots")).getSetCookie()).not.toEqual([]);
  await expect(desk.signIn.linkEmail(tokenOf(link))).rejects.toMatchObject({ code: "link_expired" });
  expect(printed()).toContain("add them again: new@example.com.");
  expect(printed()).toContain("Nobody is an admin now.");
});

test("counts what a killed server left only in its log", async () => {
  const { backup, folder, keptFile, settings, open } = await backedUp();
  const killed = await open();
  await killed.people.remove(COMMAND_LINE, await idOf(killed, "mei@example.com"));
  const left = filesIn(folder);
  await killed.close();
  for (const [name, bytes] of Object.entries(left)) writeFileSync(join(folder, name), bytes, "latin1");
  await restore(settings(), backup);

  expect((await (await open()).people.list()).map(({ email }) => email)).toEqual(["ada@example.com"]);
  const kept = new BetterSqlite(keptFile());
  expect(kept.prepare("select standing from people where email = 'mei@example.com'").pluck().get()).toBe(
    "removed",
  );
  kept.close();
});

test("refuses while a server has the database open", async () => {
  const { backup, settings, open } = await backedUp();
  const running = await open();
  await expect(restore(settings(), backup)).rejects.toThrow("open. Stop it first");
  expect(await running.oldSession()).not.toBeNull();
});

test.each([
  ["missing", (file) => rmSync(file)],
  ["empty", (file) => writeFileSync(file, "")],
  ["overwritten", (file) => writeFileSync(file, "x".repeat(9000))],
  ["cut short", (file) => writeFileSync(file, readFileSync(file).subarray(0, 20_000))],
])("replaces a database that is %s, and says what it could not carry over", async (_, damage) => {
  const { answered, backup, file, settings, open, printed } = await backedUp();
  damage(file);
  await restore(settings(), backup);
  expect(printed()).toMatch(/Could not carry over any erasures.*\nCould not carry over any removals/);
  await expectAllStored(await open(), answered);
});

test.each([
  ["no such file", (file) => rmSync(file)],
  ["not a SQLite database", (file) => writeFileSync(file, "id,type\n".repeat(100))],
  ["not an Eventdesk database", (file) => writeFileSync(file, "")],
  ["damaged", (file) => writeFileSync(file, readFileSync(file).fill(7, 40_000, 90_000))],
  ["newer Eventdesk", (file) => runSql(file, "insert into schema_version values (99)")],
  [
    "refused",
    (file) =>
      runSql(file, "create trigger t before insert on audit begin select raise(abort, 'refused'); end"),
  ],
])("changes nothing when the backup fails with: %s", async (cause, spoil) => {
  const { backup, folder, settings } = await backedUp();
  spoil(backup);
  const before = filesIn(folder);
  await expect(restore(settings(), backup)).rejects.toThrow(cause);
  expect(filesIn(folder)).toEqual(before);
});

test("points to pg_restore when the archive is in PostgreSQL", async () => {
  const { backup, settings } = await backedUp();
  await expect(restore(settings({ DATABASE_URL: "postgres:///unused" }), backup)).rejects.toThrow(
    "pg_restore",
  );
});
