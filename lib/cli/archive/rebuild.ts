import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { rebuildAll } from "@/lib/archive/derive/rebuild";
import { causeOf, requireArchive, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { ProgressBar } from "@/lib/cli/progress-bar";
import type { Database } from "@/lib/db/database";
import { plural } from "@/lib/model/text/plain-words";
import type { Settings } from "@/lib/server/settings/settings";

export async function rebuild(settings: Settings): Promise<void> {
  requireArchive(settings);
  await withArchive(settings, async (db) => {
    const events = await rebuildWithBar(db).catch((error: unknown) => {
      throw new CommandError(
        `The rebuild stopped: ${causeOf(error)}. Nothing is lost. Run it again, or leave the rest to the server.`,
      );
    });
    await writeAudit(db.writer, COMMAND_LINE, "archive.rebuilt", plural(events, "event"));
    console.log(`Rebuilt ${plural(events, "event")}.`);
  });
}

/** Resolves to how many events there are. */
export function rebuildWithBar(db: Database): Promise<number> {
  const bar = new ProgressBar("Rebuilding");
  return rebuildAll(db, (done, total) => bar.show(done, total)).finally(() => bar.clear());
}
