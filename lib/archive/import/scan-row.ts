import { BACKSLASH, LINE_FEED, OPEN_OBJECT, QUOTE, scanObject } from "./scan-object";

export const TAB = 0x09;
const CARRIAGE_RETURN = 0x0d;
const bytesOf = (text: string) => new Set(Buffer.from(text));
const BEFORE_CELL = bytesOf(",;|\t =:([");
const AFTER_CELL = bytesOf(",;|\t )]\r\n");

/** An object's start up to its first key, whose quote may be doubled or escaped. */
const OBJECT_START = /^\{(?:\s|\\[nrt\r\n])*\\*"/;
const PLAIN_OBJECT_START = /^\{\s*"(?!")/;
/** Enough to hold either start. */
const PEEK_BYTES = 200;
const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** A part of a row that may hold events. */
export interface Cell {
  /** `text` was in quotes, and can be anything. */
  kind: "object" | "text" | "broken";
  bytes: Buffer;
}

interface Found {
  cell: Cell;
  end: number;
}

/**
 * Finds the JSON in a table's row or a log's line, and the row's end. It goes by quotes and brackets alone, so it
 * need not know the separator or the columns, and a broken row costs no other. Null when it needs more bytes.
 */
export function scanRow(bytes: Buffer, ended: boolean): { cells: Cell[]; end: number } | null {
  const cells: Cell[] = [];
  let damaged = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === LINE_FEED || byte === CARRIAGE_RETURN) return { cells, end: at };
    const opensCell = byte === QUOTE && (at === 0 || BEFORE_CELL.has(bytes[at - 1] ?? 0));
    if (!opensCell && byte !== OPEN_OBJECT) continue;
    const found = opensCell ? quotedCell(bytes, at, ended) : bareCell(bytes, at, ended);
    if (found === "open") return null;
    if (!found) continue;
    // The objects inside a broken one are broken too, and are the same fault.
    if (found.cell.kind !== "broken") at = found.end - 1;
    else if (damaged) continue;
    else damaged = true;
    if (found.cell.bytes.includes(OPEN_OBJECT)) cells.push(found.cell);
  }
  return ended ? { cells, end: bytes.length } : null;
}

/** Quotes inside it are doubled, as in CSV, or escaped, as by MySQL and in logs. The first one tells which. */
function quotedCell(bytes: Buffer, start: number, ended: boolean): Found | "open" | null {
  const escaped = bytes[bytes.indexOf(QUOTE, start + 1) - 1] === BACKSLASH;
  let at = start + 1;
  for (; at < bytes.length; at++) {
    if (escaped ? bytes[at] === BACKSLASH : bytes[at] === QUOTE && bytes[at + 1] === QUOTE) at++;
    else if (bytes[at] === QUOTE) break;
  }
  if (at + 1 >= bytes.length && !ended) return "open";
  // Otherwise the quote was a stray one, and what seemed to close it belongs to something else.
  if (at >= bytes.length || !AFTER_CELL.has(bytes[at + 1] ?? LINE_FEED)) return null;
  const text = bytes.toString("latin1", start + 1, at);
  const plain = escaped ? unescaped(text) : text.replaceAll('""', '"');
  return { cell: { kind: "text", bytes: Buffer.from(plain, "latin1") }, end: at + 1 };
}

function bareCell(bytes: Buffer, start: number, ended: boolean): Found | "open" | null {
  const peeked = bytes.toString("latin1", start, start + PEEK_BYTES);
  if (!OBJECT_START.test(peeked)) return !ended && /^\{[\s\\nrt]*$/.test(peeked) ? "open" : null;
  // The next byte tells whether the quote is doubled.
  if (!ended && /^\{\s*"$/.test(peeked)) return "open";
  const tabbed = tabbedCell(bytes, start, ended);
  if (tabbed) return tabbed;
  const { found, end } = PLAIN_OBJECT_START.test(peeked)
    ? scanObject(bytes, start + 1, bytes.length, false)
    : { found: "broken", end: start + peeked.length };
  if (found === "open" && !ended) return "open";
  return { cell: { kind: found === "whole" ? "object" : "broken", bytes: bytes.subarray(start, end) }, end };
}

/** psql and MySQL put a backslash before each backslash and line break in a tab-separated cell. Logs do not. */
function tabbedCell(bytes: Buffer, start: number, ended: boolean): Found | "open" | null {
  if (start > 0 && bytes[start - 1] !== TAB) return null;
  let end = start;
  while (end < bytes.length && bytes[end] !== TAB && bytes[end] !== LINE_FEED) {
    end += bytes[end] === BACKSLASH ? 2 : 1;
  }
  if (end >= bytes.length && !ended) return "open";
  const text = bytes.toString("latin1", start, end);
  const besideTab = start > 0 || bytes[end] === TAB;
  if (!besideTab || !text.includes("\\") || text.replace(/\\[\\nrt\n\t]/g, "").includes("\\")) return null;
  const plain = unescaped(text);
  try {
    JSON.parse(plain);
  } catch {
    return null;
  }
  return { cell: { kind: "object", bytes: Buffer.from(plain, "latin1") }, end: Math.min(end, bytes.length) };
}

/** The text has one character for each byte, so that bytes which are not valid UTF-8 stay as they are. */
function unescaped(text: string): string {
  return text.replace(/(?:\\u[\da-fA-F]{4})+|\\([^])/g, (all, letter?: string) =>
    letter ? (ESCAPED[letter] ?? letter) : Buffer.from(JSON.parse(`"${all}"`) as string).toString("latin1"),
  );
}
