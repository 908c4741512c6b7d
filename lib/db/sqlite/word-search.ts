import { sql, type RawBuilder } from "kysely";
import { LAST_CHARACTER, spellQuery, type IndexTerm, type ReadableDatabase } from "@/lib/db/database";
import { sortKeyText, sortKeyWithin, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";

/** A start that stands for more words than this is left to FTS5. */
const MOST_SPELLED_OUT = 16;

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/**
 * Searches the word index. For the start of a word, FTS5 gathers every match before it gives the newest, while for
 * whole words it reads only as far as it must. So a start is replaced by the words that it stands for.
 */
export function wordSearch(read: Sql): ReadableDatabase["newestWithTerms"] {
  const wordsStarting = wordLister(read);
  return async (query, range, limit) => {
    const wordsOf = new Map<string, string[]>();
    for (const { text, prefix } of query.clauses.flat(2))
      if (prefix && !wordsOf.has(text)) wordsOf.set(text, await wordsStarting(text, MOST_SPELLED_OUT + 1));

    const term = ({ text, prefix }: IndexTerm) => {
      if (!prefix) return quoted(text);
      const words = wordsOf.get(text) ?? [];
      const areFew = words.length > 0 && words.length <= MOST_SPELLED_OUT;
      return areFew ? `(${words.map(quoted).join(" OR ")})` : `${quoted(text)}*`;
    };
    const match = spellQuery(query, { term, and: " AND ", or: " OR ", butNot: " NOT " });
    const { rows } = await sql<{ text: string }>`
      select ${sortKeyText("rowid")} from event_terms
      where event_terms match ${match} and ${sortKeyWithin(range, "rowid")}
      order by rowid desc limit ${limit}`.execute(read);
    return toSortKeys(rows);
  };
}

/** Lists the first indexed words that start so. It jumps from each to the next, since one can be in every event. */
function wordLister(read: Sql) {
  let hasTable = false;
  return async (start: string, most: number): Promise<string[]> => {
    if (!hasTable) {
      await sql`create virtual table if not exists temp.term_uses using fts5vocab(main, event_terms, instance)`.execute(
        read,
      );
      hasTable = true;
    }
    const firstFrom = (bound: RawBuilder<unknown>) =>
      sql`(select term from term_uses where term >= ${bound} and term <= ${start + LAST_CHARACTER} limit 1)`;
    const { rows } = await sql<{ word: string }>`
      with recursive found (word, nth) as (
        select ${firstFrom(sql`${start}`)}, 1
        union all select ${firstFrom(sql`word || char(1)`)}, nth + 1 from found where word is not null and nth < ${most})
      select word from found where word is not null`.execute(read);
    return rows.map(({ word }) => word);
  };
}
