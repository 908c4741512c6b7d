import { oneLine } from "@/lib/model/text/typed-input";
import { maskSecrets } from "@/lib/providers/registry";

const MOST_CHARACTERS = 300;
const ZERO_WIDTH = "\u200b";
const DEFUSED: [RegExp, string][] = [
  [/&/g, "&amp;"],
  [/</g, "&lt;"],
  [/>/g, "&gt;"],
  [/`/g, "'"],
  // Other chat tools that take Slack's format find mentions and links without the angle brackets.
  [/@|:(?=\/\/)|](?=\()/g, `$&${ZERO_WIDTH}`],
];

/** The body of a post to a Slack incoming webhook. */
export function chatMessage(lines: (string | null | false)[]) {
  return { text: lines.filter(Boolean).join("\n"), parse: "none", link_names: false, unfurl_links: false };
}

/** Outside text as a code span that can neither ping nor link. */
export function inert(text: string): string {
  const characters = [...oneLine(maskSecrets(text))];
  const short = characters.slice(0, MOST_CHARACTERS).join("") + (characters[MOST_CHARACTERS] ? "…" : "");
  return `\`${DEFUSED.reduce((safe, [shape, plain]) => safe.replace(shape, plain), short) || " "}\``;
}
