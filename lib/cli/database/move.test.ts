import { sql } from "kysely";
import { describe, expect, test, vi } from "vitest";
import { SECRET_MARK } from "@/e2e/fixtures/format-3/events";
import { DIALECTS, emptyDatabase } from "@/e2e/support/archive-desk";
import {
  capturePrinted,
  expectAllStored,
  filesIn,
  queryPostgres,
  releasedDatabase,
} from "@/e2e/support/released-database";
import { readRebuild } from "@/lib/archive/derive/progress";
import * as rebuild from "@/lib/cli/archive/rebuild";
import { move } from "./move";

async function beforeMove() {
  const { location: url, open: openTarget } = await emptyDatabase("postgres");
  return { ...(await releasedDatabase()), url, openTarget, printed: capturePrinted() };
}

describe.each(DIALECTS.filter((dialect) => dialect === "postgres"))("a move to %s", () => {
  test("copies all of a format 3 file, and leaves it byte for byte", async () => {
    const { answered, folder, settings, open, url, printed } = await beforeMove();
    const before = filesIn(folder);
    await move(settings({ DATABASE_URL: url }));
    expect(filesIn(folder)).toEqual(before);
    expect(printed()).toMatch(/^people +3 +3$/m);
    expect(printed()).not.toContain("running");

    const desk = await open({ DATABASE_URL: url });
    await expectAllStored(desk, answered);
    expect(await readRebuild(desk.db.read)).toBeNull();
    expect((await desk.auditEntries())[0].action).toBe("archive.moved");
    expect(await desk.oldSession()).toMatchObject({ name: "Adá" });
    expect((await desk.signInAs("mei@example.com")).getSetCookie()).not.toEqual([]);
    const payloads = JSON.stringify(await queryPostgres(url, "select payload from payloads"));
    expect(payloads).toContain("9007199254740993");
    expect(payloads).not.toContain(SECRET_MARK);
    const source = await open();
    for (const table of ["erasures", "feeds", "pending_details"]) {
      const rowsOf = async ({ db }) => new Set(await db.read.selectFrom(table).selectAll().execute());
      expect(await rowsOf(desk)).toEqual(await rowsOf(source));
    }
  });

  test("takes what a running server has written, replaces a zero character, and reuses no id", async () => {
    const { settings, open, url, printed } = await beforeMove();
    const source = await open();
    const gone = await source.team.views.add({ name: "Gone", page: "events", query: "" });
    await source.team.views.remove(String(gone.id));
    await sql`update people set name = ${"a\0b"} where role = 'admin'`.execute(source.db.writer);
    await move(settings(), url);
    expect(printed()).toContain("in 1 text.");

    const desk = await open({ DATABASE_URL: url });
    expect(await desk.oldSession()).toMatchObject({ name: "a\uFFFDb" });
    expect((await desk.team.views.add({ name: "New", page: "events", query: "" })).id).toBe(gone.id + 1);
  });

  test("says when the source changed meanwhile", async () => {
    const { settings, open, url, printed } = await beforeMove();
    const source = await open();
    const moving = move(settings(), url);
    await source.team.views.add({ name: "Late", page: "events", query: "" });
    await moving;
    expect(printed()).toContain("changed during the move");
  });

  test("can be run again after a failure at its end", async () => {
    const { answered, settings, open, url } = await beforeMove();
    vi.spyOn(rebuild, "rebuildWithBar").mockRejectedValueOnce(new Error("the disk is full"));
    await expect(move(settings(), url)).rejects.toThrow("the disk is full. Nothing was moved.");
    await move(settings(), url);
    await expectAllStored(await open({ DATABASE_URL: url }), answered);
  });

  test("takes a database that a server only started on, and refuses one with content", async () => {
    const { settings, open, url } = await beforeMove();
    await (await open({ DATABASE_URL: url })).close();
    await queryPostgres(url, `insert into leases values ('sync', 'a server', ${Date.now() + 5000})`);
    await expect(move(settings(), url)).rejects.toThrow("server is running on the PostgreSQL");
    await queryPostgres(url, "delete from leases");
    await move(settings(), url);
    expect(await (await open({ DATABASE_URL: url })).oldSession()).toMatchObject({ name: "Adá" });
    await expect(move(settings(), url)).rejects.toThrow("not empty: it holds events, people");
  });

  test("adds nothing to another program's database", async () => {
    const { settings, url } = await beforeMove();
    await queryPostgres(url, "create table orders (id integer)");
    await expect(move(settings(), url)).rejects.toThrow("tables that are not Eventdesk's");
    expect(await queryPostgres(url, "select tablename from pg_tables where schemaname = 'public'")).toEqual([
      { tablename: "orders" },
    ]);
  });

  test("never repeats the password", async () => {
    const { settings, url } = await beforeMove();
    const withPassword = (password) => url.replace("@", `:${password}@`);
    for (const typed of [`${withPassword("hunter2")}_none`, withPassword("1/hunter2"), "hunter2"]) {
      const { message } = await move(settings(), typed).catch((error) => error);
      expect(message).toMatch(/does not exist|must look like/);
      expect(message).not.toContain("hunter2");
    }
  });
});

test("a move with no address says how to give one", async () => {
  await expect(move((await releasedDatabase()).settings())).rejects.toThrow("set DATABASE_URL");
});
