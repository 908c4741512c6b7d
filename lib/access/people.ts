import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import type { PasswordLink, Person, PersonDetail, Role } from "@/lib/model/team/viewer";
import { writeAudit, type Actor } from "./audit-log";
import { issueLink, revokeAccess } from "./password-links";

/** Every change runs under the write lock, with its audit entry. */
export class People {
  constructor(
    private readonly db: Database,
    private readonly url: string,
  ) {}

  /** Everyone who has access. */
  list(): Promise<Person[]> {
    return present(this.db.read).select(["id", "name", "email"]).orderBy("email").execute();
  }

  /** With those who were removed. Their rows stay, or an allowed domain would let them back in. */
  async details(): Promise<PersonDetail[]> {
    const { read } = this.db;
    const [people, credentials] = await Promise.all([
      read
        .selectFrom("people")
        .select(["id", "name", "email", "role", "standing"])
        .orderBy("email")
        .execute(),
      read
        .selectFrom("credentials")
        .select(["userId", "providerId"])
        .distinct()
        .orderBy("providerId")
        .execute(),
    ]);
    return people.map((person) => ({
      ...person,
      signsInWith: credentials
        .filter(({ userId }) => userId === person.id)
        .map(({ providerId }) => (providerId === "credential" ? "password" : "sso")),
    }));
  }

  /** Also lets back in someone who was removed. */
  add(
    actor: Actor,
    { email, name, role }: { email: string; name?: string; role: Role },
  ): Promise<PasswordLink> {
    return this.db.write(async (tx) => {
      if (await present(tx).select("id").where("email", "=", email).executeTakeFirst()) {
        throw new DeskError(
          "already_added",
          `${email} has access already. To reset their password, make a new link.`,
        );
      }
      const now = new Date().toISOString();
      const changes = { role, standing: "added", updatedAt: now, ...(name && { name }) } as const;
      const { id } = await tx
        .insertInto("people")
        .values({
          id: randomUUID(),
          email,
          name: email,
          emailVerified: sql`true`,
          createdAt: now,
          ...changes,
        })
        .onConflict((conflict) => conflict.column("email").doUpdateSet(changes))
        .returning("id")
        .executeTakeFirstOrThrow();
      // A sign-in under way at the removal may have left a session, and the email may be someone else's by now.
      await revokeAccess(tx, id);
      await tx.deleteFrom("credentials").where("userId", "=", id).execute();
      await writeAudit(tx, actor, "person.added", `${email} as ${role}`);
      return issueLink(tx, { id, email }, this.url);
    });
  }

  newLink(actor: Actor, id: string): Promise<PasswordLink> {
    return this.change(id, async (tx, person) => {
      await tx.updateTable("people").set({ standing: "added" }).where("id", "=", id).execute();
      await writeAudit(tx, actor, "person.link_issued", person.email);
      return issueLink(tx, person, this.url);
    });
  }

  setRole(actor: Actor, id: string, role: Role): Promise<void> {
    return this.change(id, async (tx, person) => {
      if (person.role === role) return;
      await keepAnAdmin(tx, person);
      await tx.updateTable("people").set({ role }).where("id", "=", id).execute();
      await writeAudit(tx, actor, "person.role_changed", `${person.email} to ${role}`);
    });
  }

  /** Past audit entries and notes keep the name that they were made under. */
  rename(actor: Actor, id: string, name: string): Promise<void> {
    return this.change(id, async (tx, person) => {
      await tx.updateTable("people").set({ name }).where("id", "=", id).execute();
      await tx.updateTable("problems").set({ assignee_name: name }).where("assignee_id", "=", id).execute();
      await writeAudit(tx, actor, "person.renamed", `${person.email} to ${name}`);
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.change(id, async (tx, person) => {
      await keepAnAdmin(tx, person);
      await tx.updateTable("people").set({ standing: "removed" }).where("id", "=", id).execute();
      await revokeAccess(tx, id);
      await unassign(tx, actor, id);
      await writeAudit(tx, actor, "person.removed", person.email);
    });
  }

  private change<Result>(id: string, work: (tx: Sql, person: Holder) => Promise<Result>): Promise<Result> {
    return this.db.write(async (tx) => {
      const everyone = await present(tx).select(["id", "email", "role"]).execute();
      const person = everyone.find((own) => own.id === id);
      if (!person) throw new DeskError("not_found", "There is no such person. They may have been removed.");
      return work(tx, person);
    });
  }
}

type Holder = Pick<PersonDetail, "id" | "email" | "role">;

export function present(db: Sql) {
  return db.selectFrom("people").where("standing", "!=", "removed");
}

async function keepAnAdmin(tx: Sql, { id, email, role }: Holder): Promise<void> {
  if (role !== "admin") return;
  if (await present(tx).select("id").where("role", "=", "admin").where("id", "!=", id).executeTakeFirst())
    return;
  throw new DeskError("last_admin", `${email} is the only admin. Make someone else an admin first.`);
}

/** Or their problems would look taken, and nobody would pick them up. */
export async function unassign(tx: Sql, actor: Actor, id: string): Promise<void> {
  const freed = await tx
    .updateTable("problems")
    .set({ assignee_id: null, assignee_name: null })
    .where("assignee_id", "=", id)
    .returning("problem")
    .execute();
  for (const { problem } of freed) {
    await tx
      .insertInto("problem_activity")
      .values({ problem, at_ms: Date.now(), actor: actor.name, kind: "assigned" })
      .execute();
  }
}
