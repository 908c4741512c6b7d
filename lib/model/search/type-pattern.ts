/** Whether an event type fits a pattern in which `*` stands for any text, dots included. */
export function matchesType(pattern: string, type: string): boolean {
  const [first = "", ...others] = pattern.split("*");
  const last = others.pop();
  if (last === undefined) return pattern === type;
  if (!type.startsWith(first)) return false;
  // No regular expression: brackets in names would need escaping, and many stars would make it crawl.
  let position = first.length;
  for (const part of others) {
    const found = type.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return type.length - last.length >= position && type.endsWith(last);
}

/** Whether a filter's patterns let this type through. */
export function allowsType(patterns: readonly string[], type: string): boolean {
  return patterns.length === 0 || patterns.some((pattern) => matchesType(pattern, type));
}

export function isWildcard(pattern: string): boolean {
  return pattern.includes("*");
}

/** The text that every matching type starts with. */
export function literalPrefix(pattern: string): string {
  return pattern.split("*", 1)[0] ?? "";
}
