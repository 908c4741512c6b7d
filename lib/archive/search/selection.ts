import { tagsForTests } from "@/lib/archive/derive/field-tags";
import { kindsMatching, narrowsKinds, readKinds } from "@/lib/archive/derive/kinds";
import { TAGS, toTerm } from "@/lib/archive/derive/terms";
import type { ReadableDatabase, IndexTerm } from "@/lib/db/database";
import { sortKeyText, sortKeyWithin, toSortKeys, type SortKeyRange } from "@/lib/db/sort-key";
import { isPath } from "@/lib/model/fields/fields";
import type { EventFilter } from "@/lib/model/search/filter";
import type { QueryWord } from "@/lib/model/search/search-words";
import { hidesRepeats } from "@/lib/providers/registry";

/** The sort keys of a filter's candidates within a range, newest first. */
type Selection = (range: SortKeyRange, limit: number) => Promise<bigint[]>;

/** The parts of a filter that only the word index can answer. */
function termClauses(filter: EventFilter): IndexTerm[][][] {
  const { queries, objectIds, contexts, meters, codes, about } = filter;
  const allOf = (words: QueryWord[]) => words.map(({ text, prefix }) => toTerm(text, prefix));
  // No event has the tag of an empty name, so a person with no objects matches nothing.
  const aboutTags = about ? ["", ...about.nodes].map(TAGS.node) : [];
  return [
    queries.map(allOf),
    // Every event has all of no words.
    about?.orWords?.length === 0
      ? []
      : [...anyOf(aboutTags), ...(about?.orWords ? [allOf(about.orWords)] : [])],
    ...tagsForTests(filter.tests).map(anyOf),
    anyOf(objectIds.map(TAGS.object)),
    anyOf(contexts.map(TAGS.context)),
    anyOf(meters.map(TAGS.meter)),
    anyOf(codes.map(TAGS.code)),
  ].filter((choices) => choices.length > 0);
}

/** Whether the filter takes every event of some kinds and times. Stored counts and one B-tree can then answer it. */
export function choosesWholeKinds(filter: EventFilter): boolean {
  return filter.tests.length === 0 && !filter.latest && termClauses(filter).length === 0;
}

/** Whether even one page may take seconds. The start of a word can stand for half of the word index. */
export function mayBeSlow({ queries, tests }: EventFilter): boolean {
  return queries.flat().some(({ prefix }) => prefix) || tests.some(({ field }) => isPath(field));
}

/** Picks the one index that narrows the filter most. `matches.ts` then applies what no index can. */
export async function select(db: ReadableDatabase, filter: EventFilter): Promise<Selection> {
  const kinds = narrowsKinds(filter)
    ? kindsMatching(await readKinds(db.read), filter).map(({ id }) => id)
    : null;
  if (kinds?.length === 0) return async () => [];

  const clauses = termClauses(filter);
  if (clauses.length > 0) {
    if (kinds) clauses.push(anyOf(kinds.map(TAGS.kind)));
    const without = !kinds && hidesRepeats(filter) ? TAGS.repeats : null;
    const isRare = filter.objectIds.length > 0 || Boolean(filter.about && !filter.about.orWords);
    return (range, limit) => db.newestWithTerms({ clauses, without, isRare }, range, limit);
  }
  if (kinds) return (range, limit) => db.newestOfKinds(kinds, range, limit);

  return async (range, limit) => {
    const rows = await db.read
      .selectFrom("event_rows")
      .select(sortKeyText())
      .where(sortKeyWithin(range))
      .where("repeats", "is", null)
      .orderBy("sort_key", "desc")
      .limit(limit)
      .execute();
    return toSortKeys(rows);
  };
}

function anyOf(tags: string[]): IndexTerm[][] {
  return tags.map((tag) => [toTerm(tag)]);
}
