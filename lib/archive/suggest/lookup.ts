import { sql, type RawBuilder } from "kysely";
import { toTerm } from "@/lib/archive/derive/terms";
import { LAST_CHARACTER, type Database, type IndexTerm } from "@/lib/db/database";
import { sortKeysBetween } from "@/lib/db/sort-key";
import type { ScopedLink } from "@/lib/model/links/link";

const LINKS_PER_NAME = 40;

/** The reads that suggestions are made from. Each goes through an index and stops at a limit. */
export class Lookup {
  constructor(
    readonly db: Database,
    private readonly keepsFromMs: number,
  ) {}

  /** The first few linked names that start so. It jumps from each to the next, since one can have thousands of links. */
  async namesStarting(start: string, most: number): Promise<string[]> {
    const next = (bound: RawBuilder<unknown>) =>
      sql`(select parent from links where ${bound} and parent < ${start + LAST_CHARACTER} order by parent limit 1)`;
    const { rows } = await sql<{ name: string }>`
      with recursive found (name, nth) as (
        select ${next(sql`parent >= ${start}`)}, 1
        union all select ${next(sql`parent > name`)}, nth + 1 from found where name is not null and nth < ${most})
      select name from found where name is not null order by nth`.execute(this.db.read);
    return rows.map(({ name }) => name);
  }

  /** Those of the names that something is linked to. */
  async namesAmong(names: string[]): Promise<string[]> {
    const { rows } = await sql<{ value: string }>`
      select value from ${this.db.texts(names)} wanted where (
        select parent from links where parent >= wanted.value order by parent limit 1) = wanted.value`.execute(
      this.db.read,
    );
    return rows.map(({ value }) => value);
  }

  /** Some of the links to each name. */
  async linksTo(names: string[]): Promise<ScopedLink[]> {
    // Asked for as an ordered range, or PostgreSQL would scan the table for a name that it takes to be common.
    const linksToOne = (name: string) =>
      sql<ScopedLink>`
        select child, parent, scope, kind, stated_ms as "statedMs" from links
        where parent >= ${name} and parent <= ${name} order by parent limit ${LINKS_PER_NAME}`.execute(
        this.db.read,
      );
    return (await Promise.all(names.map(linksToOne))).flatMap(({ rows }) => rows);
  }

  /** The newest events within the retention that have a term from each of the lists. */
  newestWith(lists: IndexTerm[][], limit: number, { isRare = false } = {}): Promise<bigint[]> {
    const clauses = lists.map((terms) => terms.map(({ text, prefix }) => [toTerm(text, prefix)]));
    return this.db.newestWithTerms(
      { clauses, without: null, isRare },
      sortKeysBetween(this.keepsFromMs, null),
      limit,
    );
  }
}
