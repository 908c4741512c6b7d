import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { DIALECTS, emptyDatabase } from "@/e2e/support/archive-desk";
import { MIGRATIONS } from "./migrations/list";

const versions = async (db) =>
  (await db.read.selectFrom("schema_version").selectAll().orderBy("version").execute()).map(
    (row) => row.version,
  );

test.each(DIALECTS)("%s: instances that start together migrate once", async (dialect) => {
  const { open } = await emptyDatabase(dialect);
  const [db] = await Promise.all([open(), open(), open()]);
  expect(await versions(db)).toEqual(MIGRATIONS.map((_, index) => index + 1));
});

test.each(DIALECTS)("%s: a database from a newer release is refused", async (dialect) => {
  const { open } = await emptyDatabase(dialect);
  await (await open()).writer.insertInto("schema_version").values({ version: 99 }).execute();
  await expect(open()).rejects.toThrow(/newer Eventdesk \(format 99/);
});

test("a refused SQLite file is left byte for byte, and private to its owner", async () => {
  const { open, location } = await emptyDatabase("sqlite");
  const db = await open();
  await db.writer.insertInto("schema_version").values({ version: 99 }).execute();
  await db.close();
  const before = readFileSync(location);
  await expect(open()).rejects.toThrow();
  expect(readFileSync(location).equals(before)).toBe(true);
  expect([dirname(location), location].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});
