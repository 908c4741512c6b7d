// Stripe's wording is known for only two codes, so these look at shapes, not at words.
const CHANGING_PARTS: [RegExp, string][] = [
  [/\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/gi, "<uuid>"],
  [/\b\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?(?:Z|UTC)\b| ?[+-]\d\d:?\d\d)?)?/g, "<time>"],
  [/(?<![\w.])(?:\d{10}|\d{13})(?:\.\d{1,6})?(?!\w|\.\d)/g, "<time>"],
  // An id's tail mixes letters with digits or capitals. A key's name, such as stripe_customer_id or tier_2, does not.
  [
    /\b[a-z]{2,8}_(?:test_|live_)?(?:(?=[a-z]{0,40}[A-Z0-9])[A-Za-z0-9]{12,}|(?=[a-z]{0,40}\d)[A-Za-z0-9]{8,})\b/g,
    "<id>",
  ],
  [/\b(?:cus|acct|mtr|evt|req)_(?!id\b)\w+/g, "<id>"],
];
const CUSTOMER_ID = /\b(?:cus|acct)_(?!id\b)\w+/g;
const UNKNOWN_NAME = /matching event_name (.+)$/s;

/** A message with what differs from one rejection to the next blanked. */
export function messagePattern(message: string): string {
  // An event name is the very thing to tell apart, whatever it looks like.
  if (unknownEventName(message) !== null) return message;
  return CHANGING_PARTS.reduce((text, [part, blank]) => text.replace(part, blank), message);
}

/** A meter's customer can be a customer or an account. */
export function customerIdsIn(message: string): string[] {
  return [...new Set(message.match(CUSTOMER_ID))];
}

/** The name in a `no_meter` message. Names can hold dots, so only the sentence's own full stop is dropped. */
export function unknownEventName(message: string): string | null {
  return UNKNOWN_NAME.exec(message.trimEnd())?.[1]?.replace(/\.$/, "") ?? null;
}
