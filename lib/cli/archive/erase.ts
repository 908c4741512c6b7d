import { groupBy } from "es-toolkit";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { erase, planErasure, type Erasure } from "@/lib/archive/erase/erase";
import { causeOf, requireArchive, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import type { Database } from "@/lib/db/database";
import { plural } from "@/lib/model/text/plain-words";
import { cleanValue, isPlainId, quoted } from "@/lib/model/text/typed-input";
import type { Settings } from "@/lib/server/settings/settings";
import { agrees } from "./confirm";
import { eraseNames } from "./erase-names";

const EMAIL = /^[^\s@*,;<>]+@[^\s@*,;<>]+\.[^\s@*,;<>]+$/;

// A payload's control characters must not steer the terminal.
const say = (lines: (string | false)[]) =>
  console.log(lines.flatMap((line) => (line ? line.replace(/\p{Cc}/gu, " ") : [])).join("\n"));

export async function eraseCustomer(settings: Settings, typed: string, confirmed: boolean): Promise<void> {
  const name = cleanValue(typed);
  const refusal = new CommandError(
    `${quoted(name)} is neither an email nor a customer id. Nothing was erased.`,
  );
  if (!EMAIL.test(name) && !isPlainId(name)) throw refusal;
  requireArchive(settings);

  await withArchive(settings, async (db) => {
    const plan = async () => {
      const planned = await planErasure(db, EMAIL.test(name) ? { email: name } : { id: name });
      if (planned) return planned;
      throw refusal;
    };
    const first = await plan();
    say(describe(first));
    if (!confirmed && !(await agrees("Erase them? This cannot be undone. [y/N] ")))
      throw new CommandError("Nothing was erased.");
    // More of the customer's events may have come while the question was open.
    await carryOut(db, confirmed ? first : await plan()).catch((error: unknown) => {
      throw new CommandError(`The erasure is not finished: ${causeOf(error)}. Run the same command again.`);
    });
  });
}

async function carryOut(db: Database, erasure: Erasure): Promise<void> {
  const { customerIds, emails, names, kept } = erasure;
  // First, since only the events tell all of the person's names, should this have to be run again.
  const { notes, alerts, views, keptEntries } = await eraseNames(db, [...customerIds, ...emails], names);
  const removed = await erase(db, erasure);
  await writeAudit(db.writer, COMMAND_LINE, "archive.erased", plural(removed, "event"));
  say([
    `Erased ${plural(removed, "event")}.`,
    notes + alerts > 0 &&
      `Took the customer out of ${plural(notes, "triage note")} and ${plural(alerts, "unsent alert")}.`,
    views > 0 && `Deleted ${plural(views, "saved view")} that named the customer.`,
  ]);
  if (!(await db.scrub()))
    throw new Error(
      "another program is reading the database, so the erased bytes are still in its log. Close that program",
    );
  say([
    "What stays:",
    ...kept.map(({ id, type }) => `- ${id} (${type}), which names the customer but may be someone else's`),
    keptEntries > 0 &&
      `- ${plural(keptEntries, "audit entry", "audit entries")} about access to Eventdesk under this email or name`,
    db.dialect === "postgres" &&
      "- Bytes in PostgreSQL's free space and write-ahead log, until it reuses them",
    "- Hashes of the ids and emails, which keep these events out",
    "- Your backups, alerts already sent, and the provider's own copies",
  ]);
}

function describe({ customerIds, emails, events, kept }: Erasure): (string | false)[] {
  const days = events.map(({ created }) => created.slice(0, 10)).sort();
  return [
    `Customer: ${[...customerIds, ...emails].join(", ")}`,
    events.length > 0
      ? `To be erased: ${plural(events.length, "event")}, from ${days[0]} to ${days.at(-1)} (UTC)`
      : "The archive has no event of theirs, so check the spelling. Erasing still keeps their past events from coming in.",
    ...Object.entries(groupBy(events, ({ type }) => type))
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([type, { length }]) => `${String(length).padStart(7)}  ${type}`),
    kept.length > 0 &&
      `To be kept: ${plural(kept.length, "event")} with this id or email that may be someone else's.`,
  ];
}
