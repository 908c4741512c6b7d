import { sql } from "kysely";
import { connect } from "@/lib/db/postgres/connect";
import { tlsAdvice } from "@/lib/db/postgres/tls";
import type { Sql } from "@/lib/db/tables";

/** A server that was only started leaves these empty. What it did write, such as its sync state, may be replaced. */
const CONTENT = {
  events: "events",
  people: "people",
  saved_views: "saved views",
  problem_activity: "triage",
  erasures: "erasures",
};

/** Looks before `openPostgres` would make our tables in, or migrate, a database that is someone else's. */
export async function checkTarget(url: string): Promise<void> {
  const db = connect(url, 1);
  try {
    await refuseUnlessEmpty(db);
  } catch (error) {
    const advice = tlsAdvice(error as Error);
    throw advice ? new Error(`PostgreSQL cannot be reached, since ${advice}`, { cause: error }) : error;
  } finally {
    await db.destroy();
  }
}

/** Empties these tables for the caller's transaction, and keeps everyone else out until that ends. */
export async function clearTarget(tx: Sql, tables: string[]): Promise<void> {
  const list = sql.join(tables.map((table) => sql.id(table)));
  await sql`lock table ${list}`.execute(tx);
  await refuseUnlessEmpty(tx);
  await sql`truncate ${list}`.execute(tx);
}

async function refuseUnlessEmpty(db: Sql): Promise<void> {
  const tables = await listTables(db);
  if (tables.length === 0) return;
  if (!tables.includes("payloads")) throw notEmpty("tables that are not Eventdesk's");
  const held = [];
  for (const [table, words] of Object.entries(CONTENT).filter(([name]) => tables.includes(name))) {
    if ((await sql`select 1 from ${sql.id(table)} limit 1`.execute(db)).rows.length > 0) held.push(words);
  }
  if (held.length > 0) throw notEmpty(new Intl.ListFormat("en").format(held));
  if (await db.selectFrom("leases").select("name").where("expires_ms", ">", Date.now()).executeTakeFirst())
    throw new Error("an Eventdesk server is running on the PostgreSQL database. Stop it first");
}

function notEmpty(held: string): Error {
  return new Error(
    `the PostgreSQL database is not empty: it holds ${held}. Make a new one, and move into that`,
  );
}

async function listTables(db: Sql): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    select tablename as name from pg_tables where schemaname = current_schema()`.execute(db);
  return rows.map(({ name }) => name);
}
