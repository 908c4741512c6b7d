const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const LEADING_WRAPPERS = /^(?:[\s"'`<“”‘’「『(]|mailto:)+/i;
const TRAILING_WRAPPERS = new Set(" \t\r\n\"'`>“”‘’」』).,;。、");

/** Full-width characters made plain, and invisible ones dropped. */
export function normalizeText(text: string): string {
  return (/^[ -~]*$/.test(text) ? text : text.normalize("NFKC").replace(INVISIBLE, "")).trim();
}

/** One value without what tickets and chat put around it: quotes, brackets, a full stop. */
export function cleanValue(text: string): string {
  const value = normalizeText(text).replace(LEADING_WRAPPERS, "");
  let end = value.length;
  while (end > 0 && TRAILING_WRAPPERS.has(value.charAt(end - 1))) end--;
  return value.slice(0, end);
}

/** Whether text can be an id. Nothing else is ever put in a provider's path. */
export function isPlainId(text: string): boolean {
  return /^[A-Za-z0-9][\w-]{0,254}$/.test(text);
}

/** Stripe's old test webhooks have ids such as `charge.succeeded_00000000000000`, which only an archive can hold. */
export function isDottedTestId(text: string): boolean {
  return text.length <= 255 && /^[a-z]\w*(?:\.\w+)+_\d{6,}$/.test(text);
}

/** Outside text made short enough to quote in a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** Line breaks, control characters and runs of spaces as one space. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Equal for names that differ only in case, character width or spacing. */
export function foldName(name: string): string {
  return oneLine(normalizeText(name)).toLowerCase();
}
