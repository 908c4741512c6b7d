import type { Amount, Customer, Mode } from "@/lib/model/events/event";

/** Someone or something whose name starts with what was typed. */
export interface Suggestion {
  /** `person`, `order`, or the kind of the object that has the number, such as `invoice`. */
  kind: string;
  /** A name, an email or a number. */
  title: string;
  /** Our page about it. */
  path: string;
  customer: Customer | null;
  amount: Amount | null;
  account: string;
  context: string | null;
  mode: Mode | null;
  /** The time of the newest event that names it. */
  lastSeen: string;
}

export interface Suggestions {
  data: Suggestion[];
  /** Set when nothing starts with the text, and these are spelled nearly like it. */
  nearSpellings: boolean;
  /** Why there are none, or why some may be missing. */
  note: string | null;
}

export const NEEDS_ARCHIVE = "Names and numbers are suggested only when the archive is on.";

const LONGEST_SUGGESTED = 100;

/** From the third letter, or the second of a script in which a whole name can be that short. */
export function isWorthSuggesting(text: string): boolean {
  const shortest = /[\p{sc=Han}\p{sc=Hangul}]/u.test(text) ? 2 : 3;
  return text.length >= shortest && text.length <= LONGEST_SUGGESTED;
}

/** Why a filter matches nothing. */
export interface NoMatchesAdvice {
  /** Words of `q` that no event has within the rest of the filter. */
  unknownWords: { word: string; spellings: { word: string; q: string }[] }[];
  /** Leaving out any one of these finds events. */
  causes: NoMatchesCause[];
  /** False when not everything was tried, to spare the provider or the time. */
  complete: boolean;
}

export interface NoMatchesCause {
  /** The parameter. `from` stands for all bounds on time. */
  name: string;
  /** The word or value to leave out, or null for all of the parameter. */
  value: string | null;
  /** The parameters' new values without it. */
  changes: Record<string, string[]>;
}
