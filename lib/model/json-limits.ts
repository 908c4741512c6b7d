// A real event has a few hundred values and about ten levels. Parsed, each value takes some tens of bytes however short
// its text, so a body within the limit on size could still fill the server's memory.
export const MOST_VALUES = 250_000;
export const MOST_LEVELS = 500;

export const TOO_MANY_VALUES = `has more than ${MOST_VALUES.toLocaleString("en-US")} values`;
export const TOO_DEEP = `is nested more than ${MOST_LEVELS} levels deep`;

const [QUOTE, BACKSLASH, COMMA] = [0x22, 0x5c, 0x2c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Which limit some JSON is past, as the rest of a sentence about it, or null. It stops there, and builds nothing. */
export function limitPassedBy(text: string): string | null {
  let [values, levels] = [1, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (++levels > MOST_LEVELS) return TOO_DEEP;
      // Its first entry has no comma before it.
      if (
        text.charCodeAt(at + 1) !== (code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT) &&
        ++values > MOST_VALUES
      )
        return TOO_MANY_VALUES;
    } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      levels--;
    } else if (code === COMMA && ++values > MOST_VALUES) {
      return TOO_MANY_VALUES;
    }
  }
  return null;
}
