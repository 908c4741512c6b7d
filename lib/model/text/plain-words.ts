const SPELLINGS = new Map([
  ...["ach", "api", "cvc", "gb", "id", "pin", "sepa", "url", "us"].map(
    (word) => [word, word.toUpperCase()] as const,
  ),
  ["exp", "expiry"],
  ["invoiceitem", "invoice item"],
  ["topup", "top-up"],
  ["tos", "terms of service"],
]);

/** A provider's name for something as words for the middle of a sentence: `tax_id` is "tax ID". */
export function inWords(name: string): string {
  return name
    .split(/[\s._[\]]+/)
    .filter(Boolean)
    .map((word) => SPELLINGS.get(word) ?? word)
    .join(" ");
}

/** The same, to stand alone: `checkout.session` is "Checkout session". */
export function humanize(name: string): string {
  return capitalize(inWords(name));
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "1 event", "4,812 events" */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : nouns}`;
}
