/**
 * How to recognise a provider's secrets, links and ids in any text. Each provider declares its own, and everything
 * works with all of them joined. It is plain data, so that the browser can be sent it.
 */
export interface TextRules {
  /** Keys and signing secrets: the literal starts, and the source of a regular expression for what follows. */
  keys: { starts: string[]; rest: string }[];
  /** The prefixes of ids that are a secret when `_secret_` follows, however short the rest is. */
  clientSecretPrefixes: string[];
  /** The host and start of the path of links whose holder can see or pay something without signing in. */
  accessLinks: string[];
  /** The domains of dashboards, whose links people paste. Subdomains count too. */
  dashboardDomains: string[];
  /** How ids of these kinds start, such as `event_`. */
  eventIdStarts: string[];
  accountIdStarts: string[];
  customerIdStarts: string[];
}

/** With these, only what is a secret at any provider is recognised. */
export const NO_TEXT_RULES: TextRules = {
  keys: [],
  clientSecretPrefixes: [],
  accessLinks: [],
  dashboardDomains: [],
  eventIdStarts: [],
  accountIdStarts: [],
  customerIdStarts: [],
};

export function startsWithAny(text: string, starts: readonly string[]): boolean {
  return starts.some((start) => text.startsWith(start));
}
