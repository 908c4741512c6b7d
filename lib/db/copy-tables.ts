import type BetterSqlite from "better-sqlite3";
import { sortBy } from "es-toolkit";
import { sql } from "kysely";
import type { Cell } from "./database";
import { DERIVED_TABLES, type Sql } from "./tables";

const BATCH = { rows: 2000, characters: 4 * 2 ** 20 };
/** A lease belongs to a running process, and the format is the target's own. */
const NOT_COPIED: string[] = [...DERIVED_TABLES, "leases", "schema_version"];

export interface CopiedTable {
  table: string;
  sourceRows: number;
  targetRows: number;
  /** How many texts held a zero character, which PostgreSQL cannot store. It becomes U+FFFD. */
  alteredTexts: number;
}

interface Column {
  name: string;
  type: string;
  identity: boolean;
}

/** Copies every stored table of a SQLite file into the empty tables of a PostgreSQL database of the same format. */
export async function copyStoredTables(
  source: BetterSqlite.Database,
  tx: Sql,
  onProgress: (done: number, total: number) => void,
): Promise<CopiedTable[]> {
  const tables = listStoredTables(source);
  const total = tables.reduce((sum, { sourceRows }) => sum + sourceRows, 0);
  const copied: CopiedTable[] = [];
  let done = 0;
  for (const { table, sourceRows } of tables) {
    const columns = await readColumns(tx, table);
    let alteredTexts = 0;
    for (const batch of readBatches(source, table, columns)) {
      alteredTexts += batch.flat().filter(hasZeroCharacter).length;
      await insertBatch(tx, table, columns, batch);
      onProgress((done += batch.length), total);
    }
    for (const { name } of columns.filter(({ identity }) => identity))
      await continueIds(source, tx, table, name);
    const { rows } = await sql<{ count: number }>`select count(*) from ${sql.id(table)}`.execute(tx);
    copied.push({ table, sourceRows, targetRows: rows[0]?.count ?? 0, alteredTexts });
  }
  return copied;
}

/** The tables to copy. Those that refer to another table come last. */
export function listStoredTables(source: BetterSqlite.Database) {
  const tables = source
    .prepare<[], { table: string; refers: number }>(
      `select name as "table", exists (select 1 from pragma_foreign_key_list(list.name)) as refers
      from pragma_table_list list where type = 'table' and name not glob 'sqlite_*'`,
    )
    .all()
    .filter(({ table }) => !NOT_COPIED.includes(table));
  return sortBy(tables, ["refers", "table"]).map(({ table }) => ({
    table,
    sourceRows: Number(source.prepare(`select count(*) from "${table}"`).pluck().get()),
  }));
}

async function readColumns(tx: Sql, table: string): Promise<Column[]> {
  const { rows } = await sql<Column>`
    select column_name as name, udt_name as type, is_identity = 'YES' as identity
    from information_schema.columns where table_schema = current_schema() and table_name = ${table}`.execute(
    tx,
  );
  if (rows.length === 0) throw new Error(`the SQLite file has a table "${table}" that is not Eventdesk's`);
  return rows;
}

function* readBatches(source: BetterSqlite.Database, table: string, columns: Column[]): Generator<Cell[][]> {
  const select = source.prepare<[], Cell[]>(
    `select ${columns.map(({ name }) => `"${name}"`).join()} from "${table}"`,
  );
  let [batch, characters] = [[] as Cell[][], 0];
  // A sort key is too large for a JavaScript number.
  for (const row of select.raw().safeIntegers().iterate()) {
    batch.push(row);
    for (const cell of row) characters += typeof cell === "string" ? cell.length : 0;
    if (batch.length < BATCH.rows && characters < BATCH.characters) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

function hasZeroCharacter(cell: Cell): boolean {
  return typeof cell === "string" && cell.includes("\0");
}

// Each column goes as an array of text, from which PostgreSQL reads SQLite's 0 and 1 as booleans and its ISO 8601 as times.
async function insertBatch(tx: Sql, table: string, columns: Column[], batch: Cell[][]): Promise<void> {
  const arrays = columns.map(({ type }, index) => {
    const texts = batch.map((row) => row[index]?.toString().replaceAll("\0", "\uFFFD") ?? null);
    return sql`${texts}::${sql.id(type)}[]`;
  });
  await sql`insert into ${sql.id(table)} (${sql.join(columns.map(({ name }) => sql.id(name)))})
    overriding system value select * from unnest(${sql.join(arrays)})`.execute(tx);
}

// SQLite remembers the ids of deleted rows too, so that a link to a deleted view never opens a new one.
async function continueIds(source: BetterSqlite.Database, tx: Sql, table: string, column: string) {
  const lastGiven = source.prepare("select seq from sqlite_sequence where name = ?").pluck().get(table) ?? 0;
  await sql`select setval(pg_get_serial_sequence(${table}, ${column}), greatest(max(${sql.id(column)}), ${lastGiven}) + 1, false)
    from ${sql.id(table)}`.execute(tx);
}
