import type { Amount, EventRow } from "@/lib/model/events/event";
import { isExactNumber, type Json, type JsonObject } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { addQuoted, addRow, addUnaccented, type QuotedAs } from "./quoted-terms";
import { toWords } from "./search-words";

/** How the text under a key goes into the word index. */
type IndexMode = "name" | "prose" | "whole" | "ids inside" | "if id-shaped" | "never";

/** What a provider adds to the rules below. */
export interface SearchRules {
  /** Keys and how each is indexed. They are tried before the common ones. */
  keys: [key: RegExp, mode: IndexMode][];
  /** What counts as an id in an error message, besides text of the usual shape. */
  idsInMessages: RegExp[];
  /** Pairs of keys that hold the halves of one name. Japanese names are typed whole, without a space. */
  splitNames: [family: string, given: string][];
  /** Keys whose values a customer or a bank may quote. They are tried before the common ones. */
  quotedKeys: [key: RegExp, as: QuotedAs][];
  /** What may be quoted but has to be worked out, from any object that has this key. */
  quotedFrom: [key: string, read: (object: JsonObject) => Amount | string | null | undefined][];
}

export const NO_SEARCH_RULES: SearchRules = {
  keys: [],
  idsInMessages: [],
  splitNames: [],
  quotedKeys: [],
  quotedFrom: [],
};

/** The first that fits a key wins. */
const COMMON_KEYS: SearchRules["keys"] = [
  [/(^|_)name(_kana)?$/, "name"],
  [/(^|_)(description|memo|nickname)$/, "prose"],
  [/(^|_)(id|ids|uuid|identifier|idempotency_key|email|email_address)$/, "whole"],
  [/^(number|(receipt|invoice|order)_number|receipt|confirmation_(code|number))$/, "whole"],
  [/^(customer|session|payments?|subscription|request|account|context)$/, "whole"],
  [/(^|_)message$/, "ids inside"],
  [/(^|_)(object|types?|status|code|reason|url|usage|behavior|version)$/, "never"],
];

const COMMON_QUOTED_KEYS: SearchRules["quotedKeys"] = [
  [/(^|[_ -])(phone|telephone|tel|mobile)([_ -]?number)?$/i, "phone"],
  [/(^|_)(last4|reference)$/, "reference"],
  [/^(number|(receipt|invoice|order)_number|receipt|confirmation_(code|number))$/, "reference"],
];

const ID_SHAPE = /^(?:[a-z]{2,8}_\w+|[a-z]+_\w*[A-Z0-9]\w*|(?=.*\d)[a-z0-9]{24,26}|[^\s@]+@[^\s@]+)$/;
const ONE_PLAIN_WORD = /^(?!_)\w+(?<!_)$/;
const ID_INSIDE = /\b[a-z]{2,8}_(?=\w*[A-Z0-9])\w+/;
const UNSPACED = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}ー]{2,12}$/u;
const MAX_ID_LENGTH = 255;
const MAX_CACHED_KEYS = 10_000;

/**
 * Makes the function that gives the words of a masked payload, those nearest its top first. Given the event's row too,
 * it adds the looser terms by which `q` finds the event: what the row says, what people quote, and words without their
 * accents. Leave the row out to ask whether the payload really names something.
 */
export function termFinder({ keys, idsInMessages, splitNames, quotedKeys, quotedFrom }: SearchRules) {
  const idsInside = new RegExp([ID_INSIDE, ...idsInMessages].map(({ source }) => source).join("|"), "g");
  const modeOf = lookUpByKey<IndexMode>([...keys, ...COMMON_KEYS], "if id-shaped");
  const quotedAs = lookUpByKey<QuotedAs | null>([...quotedKeys, ...COMMON_QUOTED_KEYS], null);

  return (payload: JsonObject, row?: EventRow): Set<string> => {
    const terms = new Set<string>();
    const objects: [JsonObject, inMetadata: boolean][] = [[payload, false]];
    if (row) addRow(terms, row);

    function visit(value: Json | undefined, key: string, inMetadata: boolean): void {
      if (typeof value === "string") {
        const mode = inMetadata ? "prose" : modeOf(key);
        addText(terms, mode === "ids inside" ? (value.match(idsInside) ?? []).join(" ") : value, mode);
        const as = row && quotedAs(key);
        if (as) addQuoted(terms, value, as);
      } else if (typeof value === "number" || isExactNumber(value)) {
        if (inMetadata || modeOf(key) === "whole") addText(terms, String(value), "whole");
      } else if (Array.isArray(value)) {
        for (const item of value) visit(item, key, inMetadata);
      } else if (value && value !== true) {
        objects.push([value, inMetadata || key === "metadata"]);
      }
    }

    for (const [object, inMetadata] of objects) {
      for (const key in object) visit(object[key], key, inMetadata);
      for (const [familyKey, givenKey] of splitNames) {
        const { [familyKey]: family, [givenKey]: given } = object;
        if (typeof family === "string" && typeof given === "string")
          addText(terms, `${family} ${given}`, "name");
      }
      if (!row) continue;
      for (const [key, read] of quotedFrom) {
        const quoted = object[key] && read(object);
        if (quoted) addQuoted(terms, quoted, "reference");
      }
    }
    if (row) addUnaccented(terms);
    return terms;
  };
}

/** Gives the value of the first pattern that fits a key, and remembers it. */
function lookUpByKey<Value>(table: [RegExp, Value][], otherwise: Value) {
  const known = new Map<string, Value>();
  return (key: string): Value => {
    let value = known.get(key);
    if (value === undefined) {
      value = table.find(([pattern]) => pattern.test(key))?.[1] ?? otherwise;
      if (known.size < MAX_CACHED_KEYS) known.set(key, value);
    }
    return value;
  };
}

function addText(terms: Set<string>, text: string, mode: IndexMode): void {
  if (mode === "never") return;
  if (mode === "if id-shaped" && (text.length > MAX_ID_LENGTH || !ID_SHAPE.test(text))) return;
  // Most values are one plain id, and this spares them the rest.
  if (ONE_PLAIN_WORD.test(text)) return void terms.add(text.toLowerCase());
  const words = toWords(text.replaceAll(MASK, " "));
  for (const word of words) terms.add(word);

  if (mode === "name" || mode === "prose") {
    // "Jean-Luc" is found by either half, while "ORDER-12" stays whole.
    for (const word of words) {
      if (/^\p{L}+(?:[-']\p{L}+)+$/u.test(word))
        for (const part of [...word.split("-"), ...word.split(/[-']/)]) terms.add(part);
    }
  }
  if (mode === "name") addUnspacedName(terms, words);
}

function addUnspacedName(terms: Set<string>, words: string[]): void {
  const joined = words.join("");
  if (!UNSPACED.test(joined)) return;
  terms.add(joined);
  if (words.length > 1) return;
  // Nothing marks where the family name ends, so every split is offered.
  for (let cut = 1; cut < joined.length; cut++) terms.add(joined.slice(0, cut)).add(joined.slice(cut));
}
