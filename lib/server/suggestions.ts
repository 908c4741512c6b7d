import { suggest } from "@/lib/archive/suggest/suggest";
import { unwrapPasted } from "@/lib/model/search/pasted-text";
import type { Suggestions } from "@/lib/model/suggestions/suggestion";
import { NEEDS_ARCHIVE } from "@/lib/model/suggestions/suggestion";
import { parseRequestFilter } from "@/lib/server/http/query";
import type { Desk } from "./desk";

/** What the header box offers for the start of a name, an email or a number. No provider is ever asked. */
export async function suggestionsFor({ archive }: Pick<Desk, "archive">, q: string): Promise<Suggestions> {
  // Refuses what a search would, above all a secret.
  parseRequestFilter(new URLSearchParams({ q }));
  if (!archive) return { data: [], nearSpellings: false, note: NEEDS_ARCHIVE };
  return suggest(archive.store, unwrapPasted(q).replace(/\*$/, ""));
}
