import type { Sql } from "@/lib/db/tables";

/** A value that `saveFact` stored under this name, or null. */
export async function readFact<Value>(db: Sql, name: string): Promise<Value | null> {
  const row = await db.selectFrom("facts").select("value").where("name", "=", name).executeTakeFirst();
  return row ? (JSON.parse(row.value) as Value) : null;
}

/** Every value whose name starts so, by the rest of its name. */
export async function readFacts<Value>(db: Sql, prefix: string): Promise<Map<string, Value>> {
  const rows = await db.selectFrom("facts").selectAll().where("name", "like", `${prefix}%`).execute();
  return new Map(rows.map(({ name, value }) => [name.slice(prefix.length), JSON.parse(value) as Value]));
}

export async function saveFact(tx: Sql, name: string, fact: unknown): Promise<void> {
  const value = JSON.stringify(fact);
  await tx
    .insertInto("facts")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}
