import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { inject, onTestFinished } from "vitest";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import { EventStore } from "@/lib/archive/write/store";
import { openPostgres } from "@/lib/db/postgres/open";
import { openSqlite } from "@/lib/db/sqlite/open";
import { formatOf } from "@/lib/providers/registry";
import { CombinedReader } from "@/lib/reader/combined-reader";
import { liveDesk } from "./live-desk";

/** PostgreSQL is among these when the machine has it. `npm test` says so when it does not. */
export const DIALECTS = inject("postgresUrl") ? ["sqlite", "postgres"] : ["sqlite"];

/** The same, and PostgreSQL behind PgBouncer. */
export const DATABASES = inject("pgbouncerUrl") ? [...DIALECTS, "pgbouncer"] : DIALECTS;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty database for one test. Each call of `open` connects to it again, as another instance would. */
export async function emptyDatabase(dialect) {
  const location =
    dialect === "sqlite" ? join(scratchFolder(), "test.sqlite") : await newPostgresDatabase(dialect);
  const open = async () => {
    const db = await (dialect === "sqlite" ? openSqlite : openPostgres)(location);
    onTestFinished(() => db.close());
    return db;
  };
  return { location, open };
}

export async function newPostgresDatabase(through = "postgres", options = "") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(inject("postgresUrl"));
  await client.connect();
  await client.query(`create database ${name} ${options}`).finally(() => client.end());
  return inject(`${through}Url`).replace(/postgres$/, name);
}

/** A wire event as the account of its source would read it. */
export function deskEvent(source, payload) {
  const origin = { account: source.split("-")[0], mode: "test", context: null };
  return formatOf(source).toEvent(JSON.parse(JSON.stringify(payload)), origin);
}

/** An empty archive in front of an empty local provider. Nothing syncs. */
export async function archiveDesk(dialect, { retentionDays = null, ...options } = {}) {
  const { provider, accounts, reader: live } = await liveDesk(options);
  const { open } = await emptyDatabase(dialect);
  const db = await open();
  const store = new EventStore(db, retentionDays);
  const archive = new ArchiveReader(store, accounts);
  return {
    provider,
    accounts,
    live,
    db,
    open,
    store,
    archive,
    reader: new CombinedReader(archive, live),
  };
}

/** Makes the archive answer lists, as after a first backfill. */
export async function markBackfilled({ db, accounts }, state = {}) {
  const whole = {
    backfilled: true,
    periods: [{ fromMs: 0, toMs: Date.now() }],
    lastSuccessMs: Date.now(),
    error: null,
    ...state,
  };
  const rows = accounts.flatMap(({ name, sources }) =>
    sources.map(({ format }) => [name, format.source, JSON.stringify(whole)]),
  );
  await db.write((tx) =>
    db.insert(tx, {
      table: "feeds",
      columns: ["account", "source", "state"],
      rows,
      suffix: "on conflict (account, source) do update set state = excluded.state",
    }),
  );
}
