import type { Sql } from "@/lib/db/tables";

/** A value that `saveFact` stored under this name, or null. */
export async function readFact<Value>(db: Sql, name: string): Promise<Value | null> {
  const row = await db.selectFrom("facts").select("value").where("name", "=", name).executeTakeFirst();
  return row ? (JSON.parse(row.value) as Value) : null;
}

export async function saveFact(tx: Sql, name: string, fact: unknown): Promise<void> {
  const value = JSON.stringify(fact);
  await tx
    .insertInto("facts")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}
