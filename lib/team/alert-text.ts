import type { Tables } from "@/lib/db/tables";
import { messagePattern } from "@/lib/model/meter-errors/messages";
import { problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { Meter } from "@/lib/model/meter-errors/triage";
import { adviceFor } from "@/lib/model/meter-errors/wording/advice";
import { knownTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { plural } from "@/lib/model/text/plain-words";
import { oneLine } from "@/lib/model/text/typed-input";
import { maskSecrets } from "@/lib/providers/registry";

const OPENINGS = { new: "New meter problem", regressed: "Meter problem is back after being resolved" };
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
export function alertMessage(
  { kind, errors, message }: Pick<Tables["alerts"], "kind" | "errors" | "message">,
  key: ProblemKey,
  meter: Meter | null,
  origin: string,
) {
  const { code, account, mode, context } = key;
  const meterName = meter?.name ?? key.meterId;
  const count = errors > 0 ? `At least ${plural(errors, "usage event")} rejected` : "Usage rejected";
  const place = [
    meterName && `meter ${inert(meterName)}`,
    `account ${inert(account)}`,
    context && inert(context),
    mode && `${mode} mode`,
  ];
  const { cause } = adviceFor(code, meter);
  const lines = [
    `*${OPENINGS[kind]}:* ${knownTitle(code) ?? inert(code)}`,
    `${count} (${place.filter(Boolean).join(", ")}).`,
    cause.map((part) => (typeof part === "string" ? part : inert(part.literal))).join(""),
    message && `Stripe says: ${inert(messagePattern(message))}`,
    `<${origin}${problemPath(problemId(key))}|Open in Eventdesk>`,
  ];
  return { text: lines.filter(Boolean).join("\n"), parse: "none", link_names: false, unfurl_links: false };
}

/** Outside text as a code span that can neither ping nor link. */
function inert(text: string): string {
  const characters = [...oneLine(maskSecrets(text))];
  const short = characters.slice(0, MOST_CHARACTERS).join("") + (characters[MOST_CHARACTERS] ? "…" : "");
  return `\`${DEFUSED.reduce((safe, [shape, plain]) => safe.replace(shape, plain), short) || " "}\``;
}
