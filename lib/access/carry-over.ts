import { sql, type Selectable } from "kysely";
import type { Sql, Tables } from "@/lib/db/tables";
import { COMMAND_LINE, writeAudit } from "./audit-log";
import { revokeAccess } from "./password-links";
import { present, unassign } from "./people";

/** Who could sign in, and how, just before a restore. The others are null if they could not be read. */
export interface LaterAccess {
  people: Selectable<Tables["people"]>[];
  credentials: Selectable<Tables["credentials"]>[] | null;
  links: Selectable<Tables["password_links"]>[] | null;
  tokens: Selectable<Tables["tokens"]>[] | null;
}

/** Emails, by what a restore did about them. */
export interface AccessChanges {
  removed: string[];
  lowered: string[];
  /** They have access now, but had none when the backup was made. */
  toAddAgain: string[];
}

/** Ends all sessions in a restored database, and takes from it whatever access was taken away after the backup. */
export async function carryOverAccess(tx: Sql, later: LaterAccess): Promise<AccessChanges> {
  await tx.deleteFrom("sessions").execute();
  await sql`delete from verifications`.execute(tx);
  // A link that is no longer there has been used or replaced.
  const unused = (later.links ?? []).map(({ hash }) => hash);
  await tx.deleteFrom("password_links").where("hash", "not in", unused).execute();
  const kept = (later.tokens ?? []).map(({ hash }) => hash);
  await tx.deleteFrom("tokens").where("hash", "not in", kept).execute();

  const changes: AccessChanges = { removed: [], lowered: [], toAddAgain: [] };
  const restored = await tx.selectFrom("people").selectAll().execute();
  for (const now of later.people) {
    const then =
      restored.find(({ id }) => id === now.id) ?? restored.find(({ email }) => email === now.email);
    if (!then || then.standing === "removed") {
      if (now.standing !== "removed") changes.toAddAgain.push(now.email);
      // Without their row, an allowed domain would let them back in.
      else if (!then) await tx.insertInto("people").values(now).execute();
      continue;
    }

    const { id, email } = then;
    if (later.credentials && id === now.id) {
      await tx.deleteFrom("credentials").where("userId", "=", id).execute();
      const own = later.credentials.filter(({ userId }) => userId === id);
      if (own.length > 0) await tx.insertInto("credentials").values(own).execute();
    }
    if (now.standing === "removed") {
      await tx.updateTable("people").set({ standing: "removed" }).where("id", "=", id).execute();
      await revokeAccess(tx, id);
      await unassign(tx, COMMAND_LINE, id);
      await writeAudit(tx, COMMAND_LINE, "person.removed", email);
      changes.removed.push(email);
    } else if (then.role === "admin" && now.role !== "admin") {
      await tx.updateTable("people").set({ role: now.role }).where("id", "=", id).execute();
      await writeAudit(tx, COMMAND_LINE, "person.role_changed", `${email} to ${now.role}`);
      changes.lowered.push(email);
    }
  }
  return changes;
}

/** Whether people have access and none of them can manage it. */
export async function lacksAdmin(db: Sql): Promise<boolean> {
  const people = await present(db).select("role").execute();
  return people.length > 0 && people.every(({ role }) => role !== "admin");
}
