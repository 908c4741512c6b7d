// The terms by which `q` finds an event besides the words of its payload.
import type { Amount, EventRow } from "@/lib/model/events/event";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { normalizeText } from "@/lib/model/text/typed-input";
import { amountsIn, figureOf, numberTerm, termOfAmount, termsOfPhone } from "./number-words";
import { foldText, toWords, withoutAccents } from "./search-words";

/** A `reference` is also found without its hyphens and spaces. */
export type QuotedAs = "phone" | "reference" | "text";

const LONGEST_QUOTE = 255;
const CACHED_SENTENCES = 2000;

/** Marks a word of the name in a row, so that people are suggested without reading every word that starts alike. */
export const nameTerm = (word: string) => `@${word}`;

/** The words by which a person is suggested. A Japanese name is typed whole, without its space. */
export function wordsOfName(name: string): string[] {
  const words = toWords(name.slice(0, LONGEST_QUOTE)).map(withoutAccents);
  const parts = words.flatMap((word) => (/[-']/.test(word) ? [word, ...word.split(/[-']+/)] : word));
  return words.length > 1 && !/[a-z]/.test(words.join("")) ? [...parts, words.join("")] : parts;
}

// Most rows say what others have said, and reading a sentence costs as much as reading a small payload.
const termsBySentence = new Map<string, Set<string>>();

function termsOfSentence(summary: string): Set<string> {
  const terms = new Set<string>();
  let sentence = foldText(summary);
  for (const { start, end, termStart } of amountsIn(sentence).reverse()) {
    // A row writes a bare "$" or "¥" only for the first currency with that sign, which the term already names.
    terms.add(termStart.replace(/:(\w+):$/, ":$1:$1"));
    sentence = `${sentence.slice(0, start)} ${sentence.slice(end)}`;
  }
  addWords(terms, sentence);
  return terms;
}

export function addRow(terms: Set<string>, { summary, amount, customer }: EventRow): void {
  if (termsBySentence.size >= CACHED_SENTENCES) termsBySentence.clear();
  const said = termsBySentence.get(summary) ?? termsOfSentence(summary);
  termsBySentence.set(summary, said);
  for (const term of said) terms.add(term);
  if (amount) terms.add(termOfAmount(amount));
  if (customer?.name) for (const word of wordsOfName(customer.name)) terms.add(nameTerm(word));
}

export function addQuoted(terms: Set<string>, value: Amount | string, as: QuotedAs): void {
  if (typeof value !== "string") {
    terms.add(termOfAmount(value)).add(numberTerm(figureOf(value)));
  } else if (value.length > LONGEST_QUOTE) {
    return;
  } else if (as === "phone") {
    for (const term of termsOfPhone(normalizeText(value))) terms.add(term);
  } else {
    const words = addWords(terms, value);
    const joined = words.join("").replace(/[-.]/g, "");
    if (as === "reference" && /^[a-z]{0,4}\d+$/.test(joined) && !terms.has(joined))
      terms.add(numberTerm(joined));
  }
}

/** Adds "muller" and "mueller" for "müller". */
export function addUnaccented(terms: Set<string>): void {
  for (const term of terms) {
    if (!/[\u00c0-\u03ff\u1e00-\u1fff]/.test(term) || term.includes("@")) continue;
    terms.add(withoutAccents(term));
    terms.add(withoutAccents(term.replace(/[äöü]/g, "$&e")));
  }
}

function addWords(terms: Set<string>, text: string): string[] {
  const words = toWords(text.replaceAll(MASK, " "));
  for (const word of words) {
    // Erasure finds a person's events by ids and emails, so those come only from where they always did.
    if (terms.has(word) || /[@_]/.test(word)) continue;
    terms.add(/^\d/.test(word) ? numberTerm(word) : word);
    if (/^\p{L}+(?:-\p{L}+)+$/u.test(word)) for (const part of word.split("-")) terms.add(part);
  }
  return words;
}
