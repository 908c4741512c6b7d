import type { RawBuilder } from "kysely";
import type { SortKeyRange } from "./sort-key";
import type { Sql, Tables } from "./tables";

/** Every text that starts a certain way sorts before that start with this appended. */
export const LAST_CHARACTER = "\u{10ffff}";

export interface IndexTerm {
  text: string;
  prefix: boolean;
}

/** Every clause must hold. A clause holds when all the terms of any one of its choices occur. */
export interface TermQuery {
  clauses: IndexTerm[][][];
  without: string | null;
  /** Whether few events can match, however large the archive is. It only helps to choose a plan. */
  isRare?: boolean;
}

export type Cell = string | number | bigint | null;

/** What reading needs, with the little that differs between SQLite and PostgreSQL. */
export interface ReadableDatabase {
  dialect: "sqlite" | "postgres";
  /** Never waits for a write. */
  read: Sql;
  /** A subquery with these in its column `value`. It takes one parameter, however many there are. */
  integers(values: readonly (number | bigint)[]): RawBuilder<never>;
  texts(values: readonly string[]): RawBuilder<never>;
  /** These two give sort keys, newest first. */
  newestWithTerms(query: TermQuery, range: SortKeyRange, limit: number): Promise<bigint[]>;
  newestOfKinds(kinds: number[], range: SortKeyRange, limit: number): Promise<bigint[]>;
}

/** A thread's own connection. PostgreSQL stops any statement of the work that takes longer than `timeoutMs`. */
export type ReadSession = <Result>(
  timeoutMs: number,
  work: (db: ReadableDatabase) => Promise<Result>,
) => Promise<Result>;

export type Queries<Each> = { [Name in keyof Each]: RawBuilder<Each[Name]> };
export type Results<Each> = { [Name in keyof Each]: Each[Name][] };

export interface Rows {
  table: keyof Tables;
  columns: string[];
  rows: Cell[][];
  /** Fixed SQL, such as a conflict clause. */
  suffix?: string;
}

/** An event's entry in the word index. Its terms are parted by spaces. */
export interface TermEntry {
  sortKey: bigint;
  terms: string;
}

export interface Database extends ReadableDatabase {
  /** The file, or the URL with its password. */
  location: string;
  /** What whoever runs Eventdesk should know about this database, though it works. */
  notice: string | null;
  /** For a single statement that needs no other writer kept out. */
  writer: Sql;
  /** A transaction that excludes every other `write`, in any process. It is on disk when this resolves. */
  write<Result>(work: (tx: Sql) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;

  /** The rows of each query, for the price of one round trip. Only texts and safe integers may be selected. */
  selectEach<Each extends Record<string, unknown>>(tx: Sql, queries: Queries<Each>): Promise<Results<Each>>;
  /** Many times quicker than the query builder. Each table may be named once, since all may go in one statement. */
  insert(tx: Sql, ...tables: Rows[]): Promise<void>;
  /** What to insert into the word index. Give the entries oldest first, or SQLite starts a new segment for each. */
  termRows(entries: TermEntry[]): Rows;
  unindexTerms(tx: Sql, sortKeys: bigint[]): Promise<void>;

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
