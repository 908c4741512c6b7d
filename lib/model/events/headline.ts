import { humanize, inWords } from "@/lib/model/text/plain-words";
import type { Tone } from "./event";

/** An event in one short sentence. */
export interface Headline {
  summary: string;
  tone: Tone;
}

const MAX_QUOTE_LENGTH = 100;

const toned = (tone: Tone) => (summary: string, detail?: string | null) => ({
  summary: detail ? `${summary}: ${clip(detail)}` : summary,
  tone,
});

export const success = toned("success");
export const failure = toned("failure");
export const attention = toned("attention");
export const neutral = toned("neutral");

/** The first that fits the last part of a type, or a status, gives its tone. */
const TONES: [RegExp, Tone][] = [
  [/(^|_)(failed|failure|errored|errors?|rejected|declined|lost|unpaid)$/, "failure"],
  [/^(requires|needs)_|_required$|needs_response$/, "attention"],
  [/^(past_due|delinquent|disputed|overdue|returned|suspended|blocked|expiring|uncollectible)$/, "attention"],
  [/(^|_)succeeded$|^(paid|captured|won|verified)$/, "success"],
];

export function toneOf(word: string): Tone {
  return TONES.find(([pattern]) => pattern.test(word))?.[1] ?? "neutral";
}

/** A sentence from nothing but the words of a type, for types that no table knows. */
export function headlineOfType(type: string): Headline {
  return { summary: clip(humanize(type)) || "Event", tone: toneOf(type.slice(type.lastIndexOf(".") + 1)) };
}

const STATUS_PHRASES = new Map([
  ["canceled", "canceled"],
  ["failed", "failed"],
  ["incomplete_expired", "expired before its first payment"],
  ["succeeded", "succeeded"],
  ["trialing", "is now in its trial"],
  ["void", "voided"],
]);

/** "Subscription is now past due", "Refund needs action" */
export function headlineOfStatus(subject: string, status: string): Headline {
  const words = clip(inWords(status)).replace(/^requires /, "needs ");
  const phrase = STATUS_PHRASES.get(status) ?? (words.startsWith("needs ") ? words : `is now ${words}`);
  return { summary: `${subject} ${phrase}`, tone: toneOf(status) };
}

/** Outside text on one line, short enough for a sentence. */
export function clip(text: string): string {
  const characters = [
    ...text
      .slice(0, 4 * MAX_QUOTE_LENGTH)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return characters.slice(0, MAX_QUOTE_LENGTH).join("") + (characters.length > MAX_QUOTE_LENGTH ? "…" : "");
}
