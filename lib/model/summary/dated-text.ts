import { formatClock, formatDate, formatOffset } from "@/lib/model/time/time-text";

/** A moment inside a sentence. A deadline shows its time of day too. */
export interface DateInText {
  at: string;
  isDeadline: boolean;
}

/** A sentence whose dates are left for the reader's time zone. */
export type DatedText = (string | DateInText)[];

export const day = (at: string): DateInText => ({ at, isDeadline: false });
export const deadline = (at: string): DateInText => ({ at, isDeadline: true });

/** A template for a sentence with dates in it. */
export function dated(words: TemplateStringsArray, ...values: (string | DateInText)[]): DatedText {
  return words.flatMap((word, index) => [word, values[index] ?? ""]).filter((part) => part !== "");
}

/** Those sentences that there are, with a space between. */
export function sentences(...parts: (DatedText | string | null | false | undefined)[]): DatedText {
  const given = parts.flatMap((part) => (part && part.length > 0 ? [[part].flat()] : []));
  return given.flatMap((part, index) => (index === 0 ? part : [" ", ...part]));
}

export function spellDate({ at, isDeadline }: DateInText, zone: string): string {
  const ms = Date.parse(at);
  return isDeadline
    ? `${formatDate(ms, zone)}, ${formatClock(ms, zone, false)} ${formatOffset(ms, zone)}`
    : formatDate(ms, zone);
}

export function spellText(text: DatedText, zone: string): string {
  return text.map((part) => (typeof part === "string" ? part : spellDate(part, zone))).join("");
}
