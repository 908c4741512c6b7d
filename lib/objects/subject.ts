import type { DeskEvent } from "@/lib/model/events/event";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { isJsonObject, type Json } from "@/lib/model/json";
import type { Subject } from "@/lib/model/links/subject";
import { toWords } from "@/lib/model/search/search-words";
import { cleanValue } from "@/lib/model/text/typed-input";
import { searchTerms } from "@/lib/providers/registry";
import { linksOf } from "./event-facts";

const fold = (text: string) => cleanValue(text).toLowerCase();

export function namesSubject(event: DeskEvent, { id, kind }: Subject): boolean {
  if (kind === ORDER_KIND) return linksOf(event).order === id;
  const [word] = toWords(id);
  // Search drops punctuation, so it alone would take "A/1" for "A #1", or for any text with "A" and "1" in it.
  return word === fold(id) ? searchTerms(event.payload).has(word) : holdsText(event.payload, fold(id));
}

function holdsText(payload: Json, folded: string): boolean {
  const values = [payload];
  // The loop also visits what it appends.
  for (const value of values) {
    if (typeof value === "string" && fold(value) === folded) return true;
    if (Array.isArray(value) || isJsonObject(value))
      for (const item of Object.values(value)) values.push(item);
  }
  return false;
}
