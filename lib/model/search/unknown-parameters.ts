import { closest } from "fastest-levenshtein";
import type { Warning } from "@/lib/model/events/reader";
import { plural } from "@/lib/model/text/plain-words";
import type { TextRules } from "@/lib/model/text/text-rules";
import { ownName } from "./filter";
import { holdsSecret } from "./pasted-text";

const MOST_NAMED = 5;
// A long run without a break may be a key of a shape that no provider declares.
const SAFE_TO_QUOTE = /^(?!.*[a-z0-9]{20})[\p{L}\p{N}_.[\] -]{1,40}$/u;

/**
 * A warning for each parameter that is not among `known`, in any of its spellings. Such a parameter is ignored, so a
 * mistyped filter would otherwise list everything without a word. Values are never quoted.
 */
export function unknownParameterWarnings(
  query: URLSearchParams,
  known: readonly string[],
  rules: TextRules,
): Warning[] {
  const givenByName = new Map([...query.keys()].map((given) => [ownName(given), given]));
  const unknown = [...givenByName].filter(([name]) => !isKnown(name, known));
  const messages = unknown.slice(0, MOST_NAMED).map(([name, given]) => {
    if (!SAFE_TO_QUOTE.test(name) || holdsSecret(given, rules)) {
      return "A parameter is not known, so it was ignored. Its name is not shown, as it may hold a secret.";
    }
    const advice =
      known.length > 0 ? `The nearest known name is "${closest(name, known)}".` : "None is taken here.";
    return `The parameter "${name}" is not known, so it was ignored. ${advice}`;
  });
  const more = unknown.length - MOST_NAMED;
  if (more > 0) messages.push(`Also ignored: ${plural(more, "more unknown parameter")}.`);
  return [...new Set(messages)].map((message) => ({
    account: "",
    source: "",
    code: "unknown_parameter",
    message,
  }));
}

function isKnown(name: string, known: readonly string[]): boolean {
  return name === "" || known.includes(name === "per_page" ? "limit" : name);
}
