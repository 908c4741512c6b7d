export const MASK = "[masked]";

/** A character as it is, or percent-encoded once or twice. */
function anySpelling(character: string): string {
  const hex = character.charCodeAt(0).toString(16);
  return `(?:[${character}]|%(?:25)?${hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)})`;
}

const BAR = anySpelling("_");
const SLASH = anySpelling("/");
// Not in the middle of a word, as in "task_live". An escape such as %3D or \n ends a word.
const START = String.raw`(?<=^|[^A-Za-z0-9]|%(?:25)?[0-9A-Fa-f]{2}|\\[nrt])`;
// Every repeat that something must follow is bounded, which keeps matching linear.
const UP_TO_SECRET = `${BAR}(?:[A-Za-z0-9]{1,255}${BAR}){0,3}secret${BAR}`;

const CREDENTIALS = [
  String.raw`[sre]k${BAR}(?:live|test|org)${BAR}\w+`,
  `[sr]k${BAR}[A-Za-z0-9]{20}[A-Za-z0-9]*`,
  String.raw`whsec${BAR}[\w+/=]+`,
  String.raw`(?:pi|seti|cs|src|vs|fcsess|accs|cuss)${UP_TO_SECRET}\w+(?:%2[BF]\w*){0,50}`,
  // Under any other prefix only a random tail tells a client secret from "my_secret_santa".
  String.raw`[a-z]{2,12}${UP_TO_SECRET}(?=[a-z]{0,32}[A-Z0-9])[A-Za-z0-9]{16}\w*`,
];

/** Whoever holds a link that starts so can see or pay something without signing in. */
const ACCESS_LINKS = [
  ...["checkout", "hooks", "invoice", "pay", "payments", "pm-redirects", "qr", "verify"].map(
    (host) => `${host}.stripe.com/`,
  ),
  "billing.stripe.com/p/session",
  "billing.stripe.com/session/",
  "connect.stripe.com/d/setup/",
  "connect.stripe.com/express/",
  "connect.stripe.com/setup/",
  "files.stripe.com/links/",
  "komoju.com/s/",
  "komoju.com/sessions/",
].map((start) => start.replaceAll(".", "\\.").replaceAll("/", SLASH));

const SECRET_PARAMETER = String.raw`(?:\w{0,40}_)?(?:secret|password|api_key)|(?:access_|auth_|refresh_)?token`;
const PARAMETER_START = `(?:${[..."?&#"].map(anySpelling).join("|")})`;
const NOT_MASKED = `(?!${MASK.replace(/\W/g, "\\$&")})`;

const SHAPES: [pattern: RegExp, replacement: string][] = [
  [new RegExp(`https?${anySpelling(":")}${SLASH}{2}(?:${ACCESS_LINKS.join("|")})[^\\s"'<>]*`, "gi"), MASK],
  [new RegExp(`${START}(?:${CREDENTIALS.join("|")})`, "g"), MASK],
  [
    new RegExp(
      `(${PARAMETER_START}(?:${SECRET_PARAMETER})${anySpelling("=")})${NOT_MASKED}[^\\s&#"'<>]+`,
      "gi",
    ),
    `$1${MASK}`,
  ],
  [/(:\/\/[^\s/:@]{0,255}:)[^\s/@]{1,255}@/g, `$1${MASK}@`],
];

const WORTH_A_LOOK = /secret|[sre]k_|whsec|[%=]|:\/\//;

/** The text with each credential and access link in it masked, and the rest kept. */
export function maskText(text: string): string {
  if (!WORTH_A_LOOK.test(text)) return text;
  return SHAPES.reduce((masked, [pattern, replacement]) => masked.replace(pattern, replacement), text);
}
