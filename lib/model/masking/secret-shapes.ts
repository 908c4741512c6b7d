import type { TextRules } from "@/lib/model/text/text-rules";

export const MASK = "[masked]";

/** A character as it is, or percent-encoded once or twice. */
function anySpelling(character: string): string {
  const hex = character.charCodeAt(0).toString(16);
  return `(?:[${character}]|%(?:25)?${hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)})`;
}

/** A pattern for this text, whose underscores and slashes may be percent-encoded. */
function literal(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, (sign) => ("_/".includes(sign) ? anySpelling(sign) : `\\${sign}`));
}

/** A pattern for any one of these. With none, it matches nothing. */
function anyOf(patterns: string[]): string {
  return patterns.length > 0 ? `(?:${patterns.join("|")})` : "(?!)";
}

const UNDERSCORE = anySpelling("_");
// Not in the middle of a word, as in "task_live". An escape such as %3D or \n ends a word.
const WORD_START = String.raw`(?<=^|[^A-Za-z0-9]|%(?:25)?[0-9A-Fa-f]{2}|\\[nrt])`;
// Every repeat that something must follow is bounded, which keeps matching linear.
const UP_TO_SECRET = `${UNDERSCORE}(?:[A-Za-z0-9]{1,255}${UNDERSCORE}){0,3}secret${UNDERSCORE}`;
// Under a prefix that no provider declares, only a random tail tells a client secret from "my_secret_santa".
const ANY_CLIENT_SECRET = String.raw`[a-z]{2,12}${UP_TO_SECRET}(?=[a-z]{0,32}[A-Z0-9])[A-Za-z0-9]{16}\w*`;

const SECRET_PARAMETER = String.raw`(?:\w{0,40}_)?(?:secret|password|api_key)|(?:access_|auth_|refresh_)?token`;
const PARAMETER_START = anyOf([..."?&#"].map(anySpelling));
const PARAMETER_VALUE = new RegExp(
  `(${PARAMETER_START}(?:${SECRET_PARAMETER})${anySpelling("=")})(?!${literal(MASK)})[^\\s&#"'<>]+`,
  "gi",
);
const PASSWORD_IN_LINK = /(:\/\/[^\s/:@]{0,255}:)[^\s/@]{1,255}@/g;

function compile({ keys, clientSecretPrefixes, accessLinks }: TextRules) {
  const keyStarts = keys.flatMap(({ starts }) => starts).sort((a, b) => b.length - a.length);
  const credentials = [
    ...keys.map(({ starts, rest }) => `${anyOf(starts.map(literal))}(?:${rest})`),
    String.raw`${anyOf(clientSecretPrefixes.map(literal))}${UP_TO_SECRET}\w+(?:%2[BF]\w*){0,50}`,
    ANY_CLIENT_SECRET,
  ];
  const linkStart = `https?${anySpelling(":")}${anySpelling("/")}{2}${anyOf(accessLinks.map(literal))}`;
  // Percent-encoded starts are caught by the "%".
  const plainStarts = keyStarts.map((start) => start.replace(/\W/g, "\\$&"));
  return {
    mayHoldSecret: new RegExp(`secret|[%=]|://|${anyOf(plainStarts)}`),
    keyStart: new RegExp(String.raw`\b${anyOf(plainStarts)}`, "gi"),
    credential: new RegExp(WORD_START + anyOf(credentials), "g"),
    accessLink: new RegExp(`${linkStart}[^\\s"'<>]*`, "gi"),
  };
}

const patternsByRules = new WeakMap<TextRules, ReturnType<typeof compile>>();

function patternsOf(rules: TextRules) {
  let patterns = patternsByRules.get(rules);
  if (!patterns) patternsByRules.set(rules, (patterns = compile(rules)));
  return patterns;
}

/** The text with each credential and access link in it masked, and the rest kept. */
export function maskText(text: string, rules: TextRules, { keepLinks = false } = {}): string {
  const { mayHoldSecret, credential, accessLink } = patternsOf(rules);
  if (!mayHoldSecret.test(text)) return text;
  // A mask can put the next secret at the start of a word, so this repeats until nothing is left to find.
  for (let before = text; ;) {
    const after = (keepLinks ? before : before.replace(accessLink, MASK))
      .replace(credential, MASK)
      .replace(PARAMETER_VALUE, `$1${MASK}`)
      .replace(PASSWORD_IN_LINK, `$1${MASK}@`);
    if (after === before) return after;
    before = after;
  }
}

/** The text with the start of each key as its provider spells it, since phones capitalise what is typed. */
export function withKeyStartsRestored(text: string, rules: TextRules): string {
  const starts = rules.keys.flatMap((key) => key.starts);
  return text.replace(
    patternsOf(rules).keyStart,
    (typed) => starts.find((start) => start.toLowerCase() === typed.toLowerCase()) ?? typed,
  );
}
