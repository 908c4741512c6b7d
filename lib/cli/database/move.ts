import { existsSync } from "node:fs";
import BetterSqlite from "better-sqlite3";
import { sumBy } from "es-toolkit";
import { sql } from "kysely";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { rebuildWithBar } from "@/lib/cli/archive/rebuild";
import { causeOf } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { ProgressBar } from "@/lib/cli/progress-bar";
import { copyStoredTables, listStoredTables, type CopiedTable } from "@/lib/db/copy-tables";
import type { Database } from "@/lib/db/database";
import { NewerDatabaseError } from "@/lib/db/migrate";
import { openPostgres } from "@/lib/db/postgres/open";
import { DERIVED_TABLES, type Sql } from "@/lib/db/tables";
import { plural } from "@/lib/model/text/plain-words";
import type { Settings } from "@/lib/server/settings/settings";
import { realSqliteFile } from "@/lib/server/storage";
import { checkTarget, clearTarget } from "./move-target";
import { hasLog, withWorkingCopy, writeStamp } from "./working-copy";

export async function move(settings: Settings, typedUrl?: string): Promise<void> {
  const url = readUrl(typedUrl ?? settings.databaseUrl);
  const file = realSqliteFile(settings);
  if (!existsSync(file)) {
    throw new CommandError(
      `There is no archive at ${file}. Run this in the folder, and with the settings, of the server.`,
    );
  }

  const stamp = writeStamp(file);
  let copied: CopiedTable[];
  try {
    await checkTarget(url);
    copied = await withWorkingCopy(file, settings.dataDir, (copy) => fillTarget(copy, url));
  } catch (error) {
    const subject = error instanceof NewerDatabaseError ? "the PostgreSQL database " : "";
    throw new CommandError(`Cannot move ${file}: ${subject}${causeOf(error)}. Nothing was moved.`);
  }

  console.log(describeCounts(copied));
  const altered = sumBy(copied, ({ alteredTexts }) => alteredTexts);
  if (altered > 0)
    console.log(
      `PostgreSQL cannot store a zero character, so it became \uFFFD in ${plural(altered, "text")}.`,
    );
  console.log(`Moved everything to PostgreSQL, and the counts match. ${file} is left as it was.`);
  const changed = writeStamp(file) !== stamp;
  if (changed || hasLog(file)) {
    console.error(
      `${changed ? "The SQLite file changed during the move, so a server is" : "A server may still be"} running on ${changed ? "it" : "the SQLite file"}. What it has stored since the move began is not in PostgreSQL. To lose nothing, stop it and move again into a new database.`,
    );
  }
  console.log(
    `${url === settings.databaseUrl ? "Now" : "Set DATABASE_URL to that address, and"} start Eventdesk.`,
  );
}

// The address holds a password, so no message repeats it.
function readUrl(typed: string | null | undefined): string {
  const url = typed?.trim();
  if (!url) throw new CommandError("Say where to: eventdesk move postgres://…, or set DATABASE_URL.");
  // With a bare / or # in the password, part of it would be taken for the host or the database's name.
  if (/^postgres(ql)?:\/\//i.test(url) && !/^\w+:\/\/[^?]*[/#][^?]*@/.test(url)) return url;
  throw new CommandError(
    "The address must look like postgres://user:password@host/database, with the password percent-encoded.",
  );
}

async function fillTarget(copy: string, url: string): Promise<CopiedTable[]> {
  const db = await openPostgres(url);
  const source = new BetterSqlite(copy, { readonly: true });
  try {
    // One transaction, so that a failure or a kill leaves the target empty.
    const copied = await db.write((tx) => copyEverything(source, inTransaction(db, tx)));
    // The rebuild may have masked secrets. The move stands without this, and PostgreSQL also vacuums by itself.
    await db
      .scrub()
      .catch((error: unknown) => console.error(`PostgreSQL was not vacuumed: ${causeOf(error)}.`));
    return copied;
  } finally {
    source.close();
    await db.close();
  }
}

async function copyEverything(source: BetterSqlite.Database, db: Database): Promise<CopiedTable[]> {
  const tx = db.writer;
  const ownAudit = await tx
    .selectFrom("audit")
    .select(["at_ms", "actor_id", "actor_name", "action", "subject"])
    .orderBy("id")
    .execute();
  await clearTarget(tx, [...listStoredTables(source).map(({ table }) => table), ...DERIVED_TABLES]);

  const bar = new ProgressBar("Copying");
  const copied = await copyStoredTables(source, tx, (done, total) => bar.show(done, total)).finally(() =>
    bar.clear(),
  );
  if (copied.some(({ sourceRows, targetRows }) => sourceRows !== targetRows))
    throw new Error(`the counts differ:\n${describeCounts(copied)}`);

  // Until then, the planner takes the tables for empty.
  await sql`analyze events, payloads`.execute(tx);
  const events = await rebuildWithBar(db);
  for (const entry of ownAudit) await tx.insertInto("audit").values(entry).execute();
  await writeAudit(tx, COMMAND_LINE, "archive.moved", `${plural(events, "event")} from SQLite to PostgreSQL`);
  return copied;
}

/** The database as seen from inside one transaction. A vacuum cannot run there, so the caller scrubs afterwards. */
function inTransaction(db: Database, tx: Sql): Database {
  return { ...db, read: tx, writer: tx, write: (work) => work(tx), scrub: async () => true };
}

function describeCounts(copied: CopiedTable[]): string {
  const line = (name: string, ...counts: (string | number)[]) =>
    name.padEnd(20) + counts.map((count) => count.toLocaleString("en-US").padStart(12)).join("");
  return [
    line("Table", "SQLite", "PostgreSQL"),
    ...copied.map(({ table, sourceRows, targetRows }) => line(table, sourceRows, targetRows)),
  ].join("\n");
}
