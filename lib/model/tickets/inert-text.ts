import { maskText } from "@/lib/model/masking/secret-shapes";
import type { TextRules } from "@/lib/model/text/text-rules";
import { oneLine } from "@/lib/model/text/typed-input";

// They can make text read backwards, so that an amount or a name shows as another.
const DIRECTION_CONTROLS = /\p{Bidi_Control}/gu;

/** What a chat or a help desk would act on, and a harmless look-alike. Ids and emails stay as they are, to be copied. */
const MARKUP: [pattern: RegExp, replacement: string][] = [
  [/\b(?:https?:\/\/|www\.)\S+/gi, "[link removed]"],
  [/</g, "‹"],
  [/>/g, "›"],
  [/`/g, "'"],
  [/\*/g, "∗"],
  [/~/g, "∼"],
  [/\|\|/g, "| |"],
  [/](?=[([])/g, "] "],
  [/(?<![\p{L}\p{N}_.+-])@/gu, "(at) "],
  [/(?<![\p{L}\p{N}_])_+(?=\S)/gu, ""],
];

/** One line that may hold outside text, made safe to paste: it brings no secret, link, mention or line of its own. */
export function inertLine(line: string, rules: TextRules): string {
  const plain = maskText(oneLine(line.replace(DIRECTION_CONTROLS, "")), rules);
  return MARKUP.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), plain);
}
