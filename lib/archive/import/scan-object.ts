export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const COLON = 0x3a;
export const BACKSLASH = 0x5c;

const LIST_KEY = '"data"';

interface Scan {
  /** `list`: it is a list response, whose first entry starts at `end`. `open`: the bytes ran out. */
  found: "whole" | "list" | "broken" | "open";
  end: number;
}

/** Follows quotes and brackets from just inside an object to its end. The JSON parser checks the rest. */
export function scanObject(bytes: Buffer, from: number, stop: number, stopsAtList = true): Scan {
  const closers = [CLOSE_OBJECT];
  let last = OPEN_OBJECT;
  let lastTextAt = 0;
  for (let at = from; at < stop; at++) {
    const byte = bytes[at] ?? 0;
    if (byte <= SPACE) continue;
    if (byte === QUOTE) {
      lastTextAt = at;
      at = endOfText(bytes, at + 1, stop);
      if (at < stop && bytes[at] === LINE_FEED) return { found: "broken", end: at };
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      const inArray = closers[closers.length - 1] === CLOSE_ARRAY;
      if (inArray ? last !== COMMA && last !== OPEN_ARRAY : last !== COLON)
        return { found: "broken", end: at };
      const firstEntry = stopsAtList && byte === OPEN_OBJECT && last === OPEN_ARRAY && closers.length === 2;
      if (firstEntry && bytes.toString("latin1", lastTextAt, lastTextAt + LIST_KEY.length) === LIST_KEY) {
        return { found: "list", end: at };
      }
      closers.push(byte === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY);
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      if (closers.pop() !== byte) return { found: "broken", end: at };
      if (closers.length === 0) return { found: "whole", end: at + 1 };
    }
    last = byte;
  }
  return { found: "open", end: stop };
}

/** Where the closing quote is, or the line break that no JSON string may hold. */
function endOfText(bytes: Buffer, from: number, stop: number): number {
  let at = from;
  for (; at < stop; at++) {
    const byte = bytes[at];
    if (byte === QUOTE || byte === LINE_FEED) break;
    if (byte === BACKSLASH && bytes[at + 1] !== LINE_FEED) at++;
  }
  return at;
}
