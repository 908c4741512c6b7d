import { chunk } from "es-toolkit";
import { CompiledQuery } from "kysely";
import type { Cell, Rows } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";

// The protocol allows 65,535.
const MOST_PARAMETERS = 20_000;

/** Fills as many tables as fit in each statement, since for a few events the round trips cost more than the rows. */
export async function insert(tx: Sql, ...tables: Rows[]): Promise<void> {
  let [statements, parameters] = [[] as string[], [] as Cell[]];
  async function send() {
    const last = statements.pop();
    const others = statements.map((statement, nth) => `insert_${nth} as (${statement})`).join();
    if (last) await tx.executeQuery(CompiledQuery.raw(others ? `with ${others} ${last}` : last, parameters));
    [statements, parameters] = [[], []];
  }

  for (const { table, columns, rows, suffix = "" } of tables) {
    for (const part of chunk(rows, Math.floor(MOST_PARAMETERS / columns.length))) {
      if (parameters.length + part.length * columns.length > MOST_PARAMETERS) await send();
      const values = part.map((row) => `(${row.map((cell) => `$${parameters.push(cell)}`).join()})`).join();
      statements.push(`insert into ${table} (${columns.join()}) values ${values} ${suffix}`);
    }
  }
  await send();
}
