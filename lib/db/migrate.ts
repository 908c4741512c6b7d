import { sql } from "kysely";
import type { Database } from "./database";
import { MIGRATIONS } from "./migrations/list";
import type { Sql } from "./tables";

export class NewerDatabaseError extends Error {
  constructor(version: number) {
    super(
      `was written by a newer Eventdesk (format ${version}; this one reads up to ${MIGRATIONS.length}) and is left untouched. Upgrade Eventdesk, or restore a backup.`,
    );
  }
}

/** Only reads. */
export async function refuseIfNewer(db: Sql): Promise<void> {
  let version: number;
  try {
    version = await storedVersion(db);
  } catch (error) {
    if (
      /no such table|relation .* does not exist/.test(String(error)) ||
      (error as { code?: string }).code === "42P01"
    )
      return;
    throw error;
  }
  if (version > MIGRATIONS.length) throw new NewerDatabaseError(version);
}

/** Runs inside the write lock, so instances that start together take turns, and a failure changes nothing. */
export async function migrate(tx: Sql, dialect: Database["dialect"]): Promise<void> {
  await sql`create table if not exists schema_version (version integer primary key)`.execute(tx);
  const stored = await storedVersion(tx);
  for (const [index, statements] of [...MIGRATIONS.entries()].slice(stored)) {
    for (const statement of statements(dialect)) await sql.raw(statement).execute(tx);
    await tx
      .insertInto("schema_version")
      .values({ version: index + 1 })
      .execute();
  }
}

async function storedVersion(db: Sql): Promise<number> {
  const newest = await db
    .selectFrom("schema_version")
    .select("version")
    .orderBy("version", "desc")
    .executeTakeFirst();
  return newest?.version ?? 0;
}
