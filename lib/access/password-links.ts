import { createHash, randomBytes, randomUUID } from "node:crypto";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import type { PasswordLink, Person } from "@/lib/model/team/viewer";
import { cleanValue } from "@/lib/model/text/typed-input";
import { DAY_MS } from "@/lib/model/time/time-units";
import { forgetAttempts } from "./attempts";
import { writeAudit } from "./audit-log";

const LIFE_MS = 3 * DAY_MS;

const hashOf = (token: string) => createHash("sha256").update(token).digest("hex");

/** Replaces the person's earlier link. */
export async function issueLink(
  tx: Sql,
  { id, email }: Omit<Person, "name">,
  origin: string,
): Promise<PasswordLink> {
  const token = randomBytes(24).toString("hex");
  const link = { hash: hashOf(token), expires_ms: Date.now() + LIFE_MS };
  await tx
    .insertInto("password_links")
    .values({ person: id, ...link })
    .onConflict((conflict) => conflict.column("person").doUpdateSet(link))
    .execute();
  // A browser never sends what follows "#", so no proxy can log it.
  return { email, url: `${origin}/set-password#${token}`, expires: new Date(link.expires_ms).toISOString() };
}

export async function linkOwner(db: Sql, token: string): Promise<Person> {
  const person = await db
    .selectFrom("password_links")
    .innerJoin("people", "people.id", "person")
    .select(["id", "name", "email"])
    .where("hash", "=", hashOf(cleanValue(token)))
    .where("expires_ms", ">", Date.now())
    .executeTakeFirst();
  if (person) return person;
  throw new DeskError(
    "link_expired",
    "This link has been used, has expired, or was cut short. Ask an admin for a new one.",
  );
}

/** Ends the person's sessions, and takes away their password and their link. */
export async function revokeAccess(tx: Sql, id: string): Promise<void> {
  await tx.deleteFrom("sessions").where("userId", "=", id).execute();
  // The tie to a single sign-on account stays, so that a new email at the provider is still known to be theirs.
  await tx
    .deleteFrom("credentials")
    .where("userId", "=", id)
    .where("providerId", "=", "credential")
    .execute();
  await tx.deleteFrom("password_links").where("person", "=", id).execute();
}

/** Sets the password, and signs out whoever knew the old one. */
export function spendLink(db: Database, token: string, passwordHash: string): Promise<Person> {
  return db.write(async (tx) => {
    const person = await linkOwner(tx, token);
    const { id, email } = person;
    const now = new Date().toISOString();
    await revokeAccess(tx, id);
    await tx
      .insertInto("credentials")
      .values({
        id: randomUUID(),
        userId: id,
        accountId: id,
        providerId: "credential",
        password: passwordHash,
        createdAt: now,
        updatedAt: now,
      })
      .execute();
    await forgetAttempts(tx, email);
    await writeAudit(tx, person, "person.password_set", email);
    return person;
  });
}
