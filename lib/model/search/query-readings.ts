// "9182 7364 0052" may be three words, one reference or a phone number, and only the events can tell. So a query has
// several readings, and finds an event that has all the terms of any one of them.
import { uniq, uniqBy } from "es-toolkit";
import type { TextRules } from "@/lib/model/text/text-rules";
import { amountsIn, numberTerm, termsFindingPhone } from "./number-words";
import { readTypedQuery, withoutAccents, type QueryWord, type TypedQuery } from "./search-words";

const MOST_READINGS = 24;
/** Fewer digits than this are not joined up, or "49.50" would find the card that ends in 4950. */
const SHORTEST_JOINED = 6;
const NUMBER_START = /^(?:[a-z]{1,4}-?)?\d[\d.-]*$/;
const NUMBER_PART = /^\d[\d.-]*$/;

/** Words that mean one thing together, such as an amount or a number written in groups. */
export interface Phrase {
  /** Where it stands in the query's text. */
  start: number;
  end: number;
  words: TypedQuery["words"];
  /** Each of these terms stands for all of it. */
  meanings: QueryWord[];
  isAmount: boolean;
}

/** The first reading is the words as they were typed. Throws `invalid_parameter`. */
export function readingsOf(text: string, rules: TextRules): QueryWord[][] {
  const query = readTypedQuery(text, rules);
  const asTyped = query.words.map(({ text, prefix }) => ({ text, prefix }));
  const readings = combine(phrasesOf(query).map(readingsOfPhrase));
  return uniqBy([asTyped, ...readings], (reading) => JSON.stringify(reading));
}

export function phrasesOf({ folded, words }: TypedQuery): Phrase[] {
  const amounts = amountsIn(folded);
  const amountAt = (word: Phrase["words"][number]) =>
    amounts.find(({ start, end }) => word.start < end && word.end > start);
  const groups: Phrase["words"][] = [];
  for (const word of words) {
    const group = groups.at(-1) ?? [];
    const [first, last] = [group[0], group.at(-1)];
    const continues =
      first &&
      last &&
      amountAt(word) === amountAt(last) &&
      (amountAt(word) ||
        (NUMBER_START.test(first.text) &&
          NUMBER_PART.test(word.text) &&
          !last.prefix &&
          /^[ ()/.-]+$/.test(folded.slice(last.end, word.start))));
    if (continues) group.push(word);
    else groups.push([word]);
  }

  return groups.map((group) => {
    const [start, end] = [group[0]?.start ?? 0, group.at(-1)?.end ?? 0];
    const amount = group.map(amountAt)[0];
    if (amount) {
      const place = { start: Math.min(start, amount.start), end: Math.max(end, amount.end) };
      return { ...place, words: group, meanings: [{ text: amount.termStart, prefix: true }], isAmount: true };
    }
    const lead = /[+(]*$/.exec(folded.slice(0, start))?.[0] ?? "";
    return {
      start: start - lead.length,
      end,
      words: group,
      meanings: asOneNumber(group, lead),
      isAmount: false,
    };
  });
}

function asOneNumber(words: QueryWord[], lead = ""): QueryWord[] {
  const written = words.map(({ text }) => text).join(" ");
  const joined = written.replace(/[ .-]/g, "");
  if (!NUMBER_START.test(words[0]?.text ?? "") || joined.length < SHORTEST_JOINED) return [];
  const prefix = words.some((word) => word.prefix);
  const phones = /^\d/.test(joined) ? termsFindingPhone(lead + written) : [];
  return uniq([...phones, numberTerm(joined), joined]).map((text) => ({ text, prefix }));
}

function readingsOfPhrase({ words, meanings, isAmount }: Phrase): QueryWord[][] {
  const apart = isAmount
    ? [words.map(({ text, prefix }) => ({ text, prefix }))]
    : combine(words.map((word) => meaningsOfWord(word, words.length > 1).map((meaning) => [meaning])));
  return uniqBy([...meanings.map((meaning) => [meaning]), ...apart], (reading) => JSON.stringify(reading));
}

function meaningsOfWord({ text, prefix }: QueryWord, isAmongNumbers: boolean): QueryWord[] {
  const asNumber = isAmongNumbers ? asOneNumber([{ text, prefix }]).map((meaning) => meaning.text) : [];
  // The index has each word without its accents too, but not the start of an email.
  const plain = [withoutAccents(text), ...(prefix ? [text] : [])];
  return uniq([...(/^\d/.test(text) ? [numberTerm(text)] : []), ...plain, ...asNumber]).map((meaning) => ({
    text: meaning,
    prefix,
  }));
}

/** Each way to take one choice from every list, up to `MOST_READINGS`. Early choices come first. */
function combine(lists: QueryWord[][][]): QueryWord[][] {
  return lists.reduce<QueryWord[][]>(
    (readings, choices) =>
      readings.flatMap((reading) => choices.map((choice) => [...reading, ...choice])).slice(0, MOST_READINGS),
    [[]],
  );
}
