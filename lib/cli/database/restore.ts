import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { carryOverAccess, lacksAdmin } from "@/lib/access/carry-over";
import { renewGrace } from "@/lib/archive/retention/policy";
import { causeOf, sayIfDemo } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import type { Database } from "@/lib/db/database";
import { openSqlite } from "@/lib/db/sqlite/open";
import { plural } from "@/lib/model/text/plain-words";
import type { Settings } from "@/lib/server/settings/settings";
import { sqliteFile } from "@/lib/server/storage";
import { PresentDatabase } from "./present-database";
import { repeatErasures } from "./repeat-erasures";
import { hasLog, withWorkingCopy } from "./working-copy";

export async function restore(settings: Settings, typedFile: string): Promise<void> {
  const file = sqliteFile(settings);
  if (!file) {
    throw new CommandError(
      'The archive is in PostgreSQL (DATABASE_URL), and this command restores SQLite. Use pg_restore, then end the sessions and repeat later erasures and removals: docs/data.md has the steps under "Restore PostgreSQL".',
    );
  }
  sayIfDemo(settings);
  const backup = resolve(typedFile);
  try {
    console.log((await putInPlace(backup, file, settings.dataDir)).join("\n"));
  } catch (error) {
    throw new CommandError(`Cannot restore ${backup}: ${causeOf(error)}. Nothing was changed.`);
  }
}

/** Resolves to the lines of the report. */
async function putInPlace(backup: string, file: string, dataDir: string): Promise<string[]> {
  if (existsSync(file) && realpathSync(backup) === realpathSync(file))
    throw new Error("it is the database itself, not a backup");
  const present = new PresentDatabase(file);
  try {
    return await withWorkingCopy(backup, dataDir, async (copy) => {
      const db = await openSqlite(copy);
      const report = await carryOver(db, present, backup).finally(() => db.close());
      if (hasLog(copy)) throw new Error("the restored database could not be written out in full");
      const kept = present.replaceWith(copy);
      return [
        `Restored ${backup} to ${file}.`,
        kept
          ? `The database that it replaces is kept as ${kept}. No erasure reaches that file, so delete it once you are sure.`
          : "There was no database to replace.",
        ...report,
      ];
    });
  } finally {
    present.close();
  }
}

async function carryOver(db: Database, present: PresentDatabase, backup: string): Promise<string[]> {
  const erasures = present.rows("erasures");
  const people = present.rows("people");
  const credentials = present.rows("credentials");
  const links = present.rows("password_links");
  const tokens = present.rows("tokens");

  const { removed, lowered, toAddAgain } = await db.write(async (tx) => {
    // The backup may have been made while a server held these.
    await tx.deleteFrom("leases").execute();
    await renewGrace(tx);
    await writeAudit(tx, COMMAND_LINE, "archive.restored", basename(backup));
    return carryOverAccess(tx, { people: people ?? [], credentials, links, tokens });
  });
  const erased = await repeatErasures(db, erasures ?? [], (id, account) => present.holdsEvent(id, account));

  const unknown = (what: string, advice: string) =>
    `Could not carry over ${what} since the backup. ${advice}`;
  return [
    "Everyone is signed out.",
    erased &&
      `Repeated later erasures, which took out ${plural(erased.events, "event")} and ${plural(erased.views, "saved view")}.`,
    removed.length > 0 && `Still removed: ${removed.join(", ")}.`,
    lowered.length > 0 && `Still no longer an admin: ${lowered.join(", ")}.`,
    toAddAgain.length > 0 && `Given access after the backup, so add them again: ${toAddAgain.join(", ")}.`,
    !erasures && unknown("any erasures", "Repeat them with: eventdesk erase"),
    !people && unknown("any removals or lowered roles", "Check who has access with: eventdesk user list"),
    !(people && credentials) && unknown("any passwords changed", "The old ones work again."),
    (await lacksAdmin(db.read)) && "Nobody is an admin now. Name one with: eventdesk user role EMAIL admin",
  ].filter((line) => typeof line === "string");
}
