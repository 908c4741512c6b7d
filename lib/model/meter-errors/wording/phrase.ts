/** Our own words, with text from outside kept apart so that no page or Markdown reader takes it for markup. */
export type Phrase = (string | { literal: string })[];

export function phrase(words: TemplateStringsArray, ...parts: (Phrase | string)[]): Phrase {
  return words.flatMap((text, index) => [text, parts[index] ?? []].flat());
}

export function literal(text: string): Phrase {
  return [{ literal: text }];
}

export function toMarkdown(parts: Phrase): string {
  return parts.map((part) => (typeof part === "string" ? part : codeSpan(part.literal))).join("");
}

/** Nothing within a code span is markup, as long as it stays on one line and its fence outruns its backticks. */
export function codeSpan(text: string): string {
  const line = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ") || " ";
  const longestRun = (line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longestRun + 1);
  return [fence, line, fence].join(longestRun ? " " : "");
}
