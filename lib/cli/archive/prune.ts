import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { eventsOlderThan } from "@/lib/archive/retention/pending-deletion";
import { Retention } from "@/lib/archive/retention/retention";
import { requireArchive, withArchive } from "@/lib/cli/command";
import type { Settings } from "@/lib/server/settings/settings";

export async function pruneNow(settings: Settings): Promise<void> {
  const days = settings.retentionDays;
  if (days === null) {
    return console.log("EVENTDESK_RETENTION_DAYS is not set, so every event is kept. Nothing was deleted.");
  }
  requireArchive(settings);
  await withArchive(settings, async (db) => {
    const retention = new Retention(db, days, {
      audit: (tx, action, subject) => writeAudit(tx, COMMAND_LINE, action, subject),
      log: console.log,
    });
    const removed = await retention.pruneNow();
    if (removed > 0) await db.scrub();
    console.log(`Deleted ${eventsOlderThan(removed, days)}.`);
  });
}
