import type { RawBuilder } from "kysely";
import type { SortKeyRange } from "./sort-key";
import type { Sql, Tables } from "./tables";

export interface IndexTerm {
  text: string;
  prefix: boolean;
}

/** Every clause must hold. A clause holds when all the terms of any one of its choices occur. */
interface TermQuery {
  clauses: IndexTerm[][][];
  without: string | null;
}

export type Cell = string | number | bigint | null;

/** A database, with the little that differs between SQLite and PostgreSQL. */
export interface Database {
  dialect: "sqlite" | "postgres";
  /** Never waits for a write. */
  read: Sql;
  /** For a single statement that needs no other writer kept out. */
  writer: Sql;
  /** A transaction that excludes every other `write`, in any process. It is on disk when this resolves. */
  write<Result>(work: (tx: Sql) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;

  /** A subquery with these in its column `value`. It takes one parameter, however many there are. */
  integers(values: readonly (number | bigint)[]): RawBuilder<never>;
  texts(values: readonly string[]): RawBuilder<never>;
  /** Many times quicker than the query builder. `suffix` is fixed SQL, such as a conflict clause. */
  insertRows(tx: Sql, table: keyof Tables, columns: string[], rows: Cell[][], suffix?: string): Promise<void>;

  /** `terms` are parted by spaces. Give the entries oldest first, or SQLite starts a new segment for each. */
  indexTerms(tx: Sql, entries: { sortKey: bigint; terms: string }[]): Promise<void>;
  unindexTerms(tx: Sql, sortKeys: bigint[]): Promise<void>;
  /** These two give sort keys, newest first. */
  newestWithTerms(query: TermQuery, range: SortKeyRange, limit: number): Promise<bigint[]>;
  newestOfKinds(kinds: number[], range: SortKeyRange, limit: number): Promise<bigint[]>;

  /** Clears what deleted rows leave behind in the files, as far as the database allows. False if a reader kept some in use. */
  scrub(): Promise<boolean>;
}

/** Spells a query in either database's search syntax. */
export function spellQuery(
  { clauses, without }: TermQuery,
  words: { term(term: IndexTerm): string; and: string; or: string; butNot: string },
): string {
  const choice = (terms: IndexTerm[]) => `(${terms.map(words.term).join(words.and)})`;
  const wanted = clauses.map((choices) => `(${choices.map(choice).join(words.or)})`).join(words.and);
  return without ? `(${wanted})${words.butNot}${words.term({ text: without, prefix: false })}` : wanted;
}
