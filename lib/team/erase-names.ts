import type { Database } from "@/lib/db/database";
import { withoutNames } from "@/lib/model/text/name-pattern";

/** Takes a customer out of triage notes and unsent alerts, and deletes the views that name them. */
export function eraseFromTeam(db: Database, pattern: RegExp) {
  return db.write(async (tx) => {
    const changed = { notes: 0, alerts: 0, views: 0 };
    const notes = tx.selectFrom("problem_activity").select(["id", "text"]).where("kind", "=", "note");
    for (const { id, text } of await notes.execute()) {
      const cleared = withoutNames(text ?? "", pattern);
      if (cleared === null) continue;
      await tx.updateTable("problem_activity").set({ text: cleared }).where("id", "=", id).execute();
      changed.notes++;
    }
    for (const { id, message } of await tx.selectFrom("alerts").select(["id", "message"]).execute()) {
      const cleared = withoutNames(message ?? "", pattern);
      if (cleared === null) continue;
      await tx.updateTable("alerts").set({ message: cleared }).where("id", "=", id).execute();
      changed.alerts++;
    }
    for (const { id, name, query } of await tx.selectFrom("saved_views").selectAll().execute()) {
      const texts = [name, ...new URLSearchParams(query).values()];
      if (texts.every((text) => withoutNames(text, pattern) === null)) continue;
      await tx.deleteFrom("saved_views").where("id", "=", id).execute();
      changed.views++;
    }
    return changed;
  });
}
