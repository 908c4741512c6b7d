import { readOutdatedBelow } from "@/lib/archive/derive/progress";
import type { EventStore } from "@/lib/archive/write/store";
import { isWorthSuggesting, type Suggestions } from "@/lib/model/suggestions/suggestion";
import { Lookup } from "./lookup";
import { numberedStarting } from "./numbered";
import { peopleSpelledLike, peopleStarting } from "./people";

const MOST_SUGGESTIONS = 8;
/** Orders and invoices keep this many places, however many people match. */
const KEPT_FOR_NUMBERS = 3;

/** The people, orders and invoices that the text starts the name of, or else the people spelled nearly like it. */
export async function suggest(
  { db, keepsFromMs }: Pick<EventStore, "db" | "keepsFromMs">,
  text: string,
): Promise<Suggestions> {
  if (!isWorthSuggesting(text)) return { data: [], nearSpellings: false, note: null };
  const lookup = new Lookup(db, keepsFromMs);
  const [starting, numbered, outdatedBelow] = await Promise.all([
    peopleStarting(lookup, text),
    numberedStarting(lookup, text),
    readOutdatedBelow(db.read),
  ]);
  const hasMatch = starting.length + numbered.length > 0;
  const people = hasMatch ? starting : await peopleSpelledLike(lookup, text);
  const shown = people.slice(0, MOST_SUGGESTIONS - Math.min(numbered.length, KEPT_FOR_NUMBERS));
  const data = [...shown, ...numbered].slice(0, MOST_SUGGESTIONS);
  const isCut = data.length < people.length + numbered.length;
  return {
    data,
    nearSpellings: !hasMatch && data.length > 0,
    note: outdatedBelow
      ? "The archive is being updated, so some may be missing."
      : isCut
        ? "There are more. Keep typing to narrow them down."
        : null,
  };
}
