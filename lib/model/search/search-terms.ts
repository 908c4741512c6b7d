import { isExactNumber, type Json, type JsonObject } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";
import { toWords } from "./search-words";

type Reading = "name" | "prose" | "whole" | "ids inside" | "if id-shaped" | "never";

/** How the text under a key is searched. The first rule that fits wins. */
const RULES: [RegExp, Reading][] = [
  [/(^|_)name(_kana)?$/, "name"],
  [/(^|_)(description|memo|nickname)$/, "prose"],
  [/(^|_)(id|ids|uuid|identifier|idempotency_key|email|email_address)$/, "whole"],
  [/^(number|(receipt|invoice|order)_number|external_order_num)$/, "whole"],
  [/^(receipt|payment_code|confirmation_(code|number))$/, "whole"],
  [/^(customer|session|payments?|subscription|request|account|context|snapshot_event)$/, "whole"],
  [/(^|_)message$/, "ids inside"],
  [/(^|_)(object|resource|types?|status|code|reason|url|usage|behavior|version)$/, "never"],
];

const ID_SHAPE = /^(?:[a-z]{2,8}_\w+|[a-z]+_\w*[A-Z0-9]\w*|(?=.*\d)[a-z0-9]{24,26}|[^\s@]+@[^\s@]+)$/;
const ONE_PLAIN_WORD = /^(?!_)\w+(?<!_)$/;
const ID_INSIDE = /\b[a-z]{2,8}_(?=\w*[A-Z0-9])\w+|\b(?:cus|acct)_\w+|(?<=event_name )\S+/g;
const UNSPACED = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}ー]{2,12}$/u;
const MAX_ID_LENGTH = 255;
const MAX_CACHED_KEYS = 10_000;

const readingByKey = new Map<string, Reading>();

function readingOf(key: string): Reading {
  let reading = readingByKey.get(key);
  if (!reading) {
    reading = RULES.find(([pattern]) => pattern.test(key))?.[1] ?? "if id-shaped";
    if (readingByKey.size < MAX_CACHED_KEYS) readingByKey.set(key, reading);
  }
  return reading;
}

/** Every word by which `q` finds this (already masked) payload, those nearest its top first. */
export function searchTerms(payload: JsonObject): Set<string> {
  const terms = new Set<string>();
  const objects: [JsonObject, inMetadata: boolean][] = [[payload, false]];

  function visit(value: Json | undefined, key: string, inMetadata: boolean): void {
    if (typeof value === "string") addText(terms, value, inMetadata ? "prose" : readingOf(key));
    else if (typeof value === "number" || isExactNumber(value)) {
      if (inMetadata || readingOf(key) === "whole") addText(terms, String(value), "whole");
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, key, inMetadata);
    } else if (value && value !== true) {
      objects.push([value, inMetadata || key === "metadata"]);
    }
  }

  for (const [object, inMetadata] of objects) {
    for (const key in object) visit(object[key], key, inMetadata);
    // KOMOJU keeps a name's halves apart, and Japanese is typed without the space.
    const { customer_family_name: family, customer_given_name: given } = object;
    if (typeof family === "string" && typeof given === "string") addText(terms, `${family} ${given}`, "name");
  }
  return terms;
}

function addText(terms: Set<string>, text: string, reading: Reading): void {
  if (reading === "never") return;
  if (reading === "if id-shaped" && (text.length > MAX_ID_LENGTH || !ID_SHAPE.test(text))) return;
  // Most values are one plain id, and this spares them the rest.
  if (reading !== "ids inside" && ONE_PLAIN_WORD.test(text)) return void terms.add(text.toLowerCase());
  const searched = reading === "ids inside" ? (text.match(ID_INSIDE) ?? []).join(" ") : text;
  const words = toWords(searched.replaceAll(MASK, " "));
  for (const word of words) terms.add(word);

  if (reading === "name" || reading === "prose") {
    // "Jean-Luc" is found by either half, while "ORDER-12" stays whole.
    for (const word of words) {
      if (/^\p{L}+(?:[-']\p{L}+)+$/u.test(word))
        for (const part of [...word.split("-"), ...word.split(/[-']/)]) terms.add(part);
    }
  }
  if (reading === "name") addUnspacedName(terms, words);
}

function addUnspacedName(terms: Set<string>, words: string[]): void {
  const joined = words.join("");
  if (!UNSPACED.test(joined)) return;
  terms.add(joined);
  if (words.length > 1) return;
  // Nothing marks where the family name ends, so every split is offered.
  for (let cut = 1; cut < joined.length; cut++) terms.add(joined.slice(0, cut)).add(joined.slice(cut));
}
