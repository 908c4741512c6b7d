import { groupBy } from "es-toolkit";
import { COMMAND_LINE, eraseFromAudit, writeAudit } from "@/lib/access/audit-log";
import { erase, planErasure, type Erasure, type Subject } from "@/lib/archive/erase/erase";
import { requireArchive, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { plural } from "@/lib/model/text/plain-words";
import { cleanValue, isPlainId, quoted } from "@/lib/model/text/typed-input";
import type { Settings } from "@/lib/server/settings/settings";
import { eraseFromViews } from "@/lib/team/saved-views";
import { agrees } from "./confirm";

const EMAIL = /^[^\s@*,;<>]+@[^\s@*,;<>]+\.[^\s@*,;<>]+$/;

export async function eraseCustomer(settings: Settings, typed: string, confirmed: boolean): Promise<void> {
  const name = cleanValue(typed);
  if (!EMAIL.test(name) && !isPlainId(name)) {
    throw new CommandError(`${quoted(name)} is neither an email nor a customer id. Nothing was erased.`);
  }
  const subject: Subject = EMAIL.test(name) ? { email: name } : { id: name };
  requireArchive(settings);

  await withArchive(settings, async (db) => {
    const plan = await planErasure(db, subject);
    if (plan.events.length === 0) {
      throw new CommandError(
        `No customer in the archive has the id or email ${quoted(name)}. Nothing was erased.`,
      );
    }
    console.log(describe(plan));
    if (!confirmed && !(await agrees("Erase them? This cannot be undone. [y/N] "))) {
      throw new CommandError("Nothing was erased.");
    }
    // More of the customer's events may have come while the question was open.
    const final = confirmed ? plan : await planErasure(db, subject);
    // First, so that the erasure's scrub clears these bytes too.
    const names = [name, ...final.customerIds, ...final.emails];
    await eraseFromAudit(db, names);
    const views = await eraseFromViews(db, names);
    const removed = await erase(db, final);
    await writeAudit(db.writer, COMMAND_LINE, "archive.erased", plural(removed, "event"));
    if (views > 0) console.log(`Deleted ${plural(views, "saved view")} that named the customer.`);
    console.log(`Erased ${plural(removed, "event")}. Your backups and the provider still have their copies.`);
  });
}

function describe({ customerIds, emails, events, kept }: Erasure): string {
  const days = events.map(({ created }) => created.slice(0, 10)).sort();
  const lines = [
    `Customer: ${[...customerIds, ...emails].join(", ")}`,
    `To be erased: ${plural(events.length, "event")}, from ${days[0]} to ${days.at(-1)} (UTC)`,
    ...Object.entries(groupBy(events, ({ type }) => type))
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([type, { length }]) => `${String(length).padStart(7)}  ${type}`),
  ];
  if (kept > 0)
    lines.push(`To be kept: ${plural(kept, "event")} with this id or email that may be someone else's.`);
  // A payload's control characters must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n");
}
