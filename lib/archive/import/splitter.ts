import { sumBy } from "es-toolkit";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  scanObject,
  SPACE,
} from "./scan-object";
import { scanRow, TAB, type Cell } from "./scan-row";

export const MOST_EVENT_BYTES = 10 * 2 ** 20;
const FULL_CHUNK_BYTES = 64 * 2 ** 10;
const SKIP_BYTES = 4096;
const PEEK_BYTES = 200;
/** Any other bracket starts text, such as a log's `[INFO]`. */
const LIST_START = /^\[(?:[ \t]*[\r\n]|\s*(?:[[\]{"]|$))/;
/** Files that were joined have a byte-order mark in the middle too. */
const MARK = new Set([0xef, 0xbb, 0xbf]);

export interface FilePosition {
  line: number;
  /** The byte within the line, from 1. Null at the start of a line. */
  column: number | null;
}

export interface Piece extends FilePosition {
  /** A `salvaged` object was found after a fault, and may be a mere part of the broken one. */
  kind: "object" | "salvaged" | "text" | "broken" | "too-large" | "unclosed-list";
  bytes: Buffer;
  inList: boolean;
  /** The JSON within `text`, which is a table's row or a log's line. */
  cells?: Cell[];
}

interface OpenList {
  /** Whether it is a list response's `data`, so that the rest of the response follows. */
  wrapped: boolean;
  /** A fault inside it may have hidden its end. */
  damaged: boolean;
}

/** Cuts UTF-8 into its outermost objects and rows of text, looking through arrays and list responses. It holds one at a time. */
export class Splitter {
  private bytes: Buffer = Buffer.alloc(0);
  private readonly waiting: Buffer[] = [];
  private at = 0;
  private line = 1;
  private column = 0;
  /** The last byte on this line that is not blank. */
  private last: number | null = null;
  private readonly lists: OpenList[] = [];
  /** After a fault: the indent at or below which a line starts something new. */
  private lostBelow: number | null = null;
  private pieces: Piece[] = [];
  /** Whether the last row had tabs, so that an object at the start of a line may be the first cell of the next. */
  private tabbed = false;

  constructor(private readonly mostBytes = MOST_EVENT_BYTES) {}

  push(chunk: Buffer): Piece[] {
    this.waiting.push(chunk);
    // An unfinished record is scanned again from its start, so while chunks come full, wait until it has doubled.
    const hasDoubled = sumBy(this.waiting, ({ length }) => length) >= this.bytes.length - this.at;
    return hasDoubled || chunk.length < FULL_CHUNK_BYTES ? this.split(false) : [];
  }

  /** How far it has read. */
  get position(): FilePosition {
    return { line: this.line, column: null };
  }

  end(): Piece[] {
    const pieces = this.split(true);
    if (this.lists.some(({ damaged }) => !damaged)) this.emit("unclosed-list", this.at);
    return pieces;
  }

  private split(ended: boolean): Piece[] {
    this.bytes = Buffer.concat([this.bytes.subarray(this.at), ...this.waiting.splice(0)]);
    this.at = 0;
    this.pieces = [];
    while (this.at < this.bytes.length && this.take(this.bytes[this.at] ?? 0, ended));
    return this.pieces;
  }

  /** Like the methods that it calls, false when it needs more bytes. */
  private take(byte: number, ended: boolean): boolean {
    if (byte <= SPACE || MARK.has(byte)) return this.step(byte);
    if (this.lostBelow !== null) {
      const outdented = this.last === null && this.column <= this.lostBelow;
      if (outdented && byte === QUOTE && this.at + 1 === this.bytes.length && !ended) return false;
      const inObject = this.lostBelow !== Infinity;
      const startsKey = inObject && byte === QUOTE && this.bytes[this.at + 1] !== OPEN_OBJECT;
      if (!outdented || byte === CLOSE_OBJECT || startsKey) return this.salvage(byte, ended);
      this.lostBelow = null;
    }
    if (byte === OPEN_OBJECT) return this.tabbed ? this.takeText(ended) : this.takeObject(ended);
    if (byte === CLOSE_ARRAY && this.lists.at(-1)?.wrapped) return this.takeListEnd(ended);
    if (byte === OPEN_ARRAY) return this.takeListStart(ended);
    if (byte === CLOSE_ARRAY && this.lists.length > 0) this.lists.pop();
    else if (byte !== COMMA) return this.takeText(ended);
    return this.step(byte);
  }

  private takeObject(ended: boolean): boolean {
    const scan = this.scan(ended);
    if (!scan) return false;
    if (scan.found === "whole") this.emit("object", scan.end);
    else if (scan.found === "list") this.lists.push({ wrapped: true, damaged: false });
    else return this.lose(scan.end - this.at < this.mostBytes ? "broken" : "too-large", scan.end);
    return this.jumpTo(scan.end);
  }

  private takeListStart(ended: boolean): boolean {
    const start = this.bytes.toString("latin1", this.at, this.at + PEEK_BYTES);
    if (!ended && start.length < PEEK_BYTES && start.trim() === "[") return false;
    if (!LIST_START.test(start)) return this.takeText(ended);
    this.lists.push({ wrapped: false, damaged: false });
    return this.step(OPEN_ARRAY);
  }

  private takeListEnd(ended: boolean): boolean {
    const scan = this.scan(ended);
    if (!scan) return false;
    this.lists.pop();
    return scan.found === "whole" ? this.jumpTo(scan.end) : this.lose("unclosed-list", this.at);
  }

  private takeText(ended: boolean): boolean {
    const bytes = this.bytes.subarray(this.at, this.at + this.mostBytes);
    const full = bytes.length === this.mostBytes;
    const row = scanRow(bytes, ended || full);
    if (!row) return false;
    if (row.end === this.mostBytes) return this.lose("too-large", this.at + row.end, Infinity);
    this.emit("text", this.at + row.end, row.cells);
    const text = bytes.subarray(0, row.end);
    this.tabbed = this.lists.length === 0 && text.includes(TAB);
    // The row may have taken the end of the list with it.
    if (text.includes(CLOSE_ARRAY)) for (const list of this.lists) list.damaged = true;
    return this.jumpTo(this.at + row.end);
  }

  /** An event may start anywhere after a fault: later on its line, or inside a broken wrapping. */
  private salvage(byte: number, ended: boolean): boolean {
    if (byte !== OPEN_OBJECT) {
      const ahead = this.bytes.subarray(this.at, this.at + SKIP_BYTES);
      const stops = [ahead.indexOf(OPEN_OBJECT), ahead.indexOf(LINE_FEED), ahead.length];
      return this.jumpTo(this.at + Math.min(...stops.filter((stop) => stop > 0)));
    }
    const scan = this.scan(ended);
    if (!scan) return false;
    if (scan.found !== "whole") return this.step(byte);
    this.emit("salvaged", scan.end);
    return this.jumpTo(scan.end);
  }

  private scan(ended: boolean) {
    const limit = this.at + this.mostBytes;
    const scan = scanObject(this.bytes, this.at + 1, Math.min(limit, this.bytes.length));
    return scan.found === "open" && scan.end < limit && !ended ? null : scan;
  }

  /** Goes on from the fault's start, since what seemed its inside may be the events after it. */
  private lose(kind: Piece["kind"], end: number, indent = this.last === null ? this.column : 0): true {
    this.emit(kind, end);
    for (const list of this.lists) list.damaged = true;
    this.lostBelow = indent;
    return this.step(this.bytes[this.at] ?? 0);
  }

  private emit(kind: Piece["kind"], end: number, cells?: Cell[]): void {
    this.pieces.push({
      kind,
      bytes: this.bytes.subarray(this.at, end),
      line: this.line,
      column: this.last === null ? null : this.column + 1,
      inList: this.lists.length > 0,
      cells,
    });
  }

  private step(byte: number): true {
    this.at++;
    this.column++;
    if (byte === LINE_FEED) [this.line, this.column, this.last] = [this.line + 1, 0, null];
    else if (byte > SPACE && !MARK.has(byte)) this.last = byte;
    return true;
  }

  private jumpTo(end: number): true {
    const passed = this.bytes.subarray(this.at, end);
    let lineStart = 0;
    for (let next; (next = passed.indexOf(LINE_FEED, lineStart) + 1); lineStart = next) this.line++;
    const lastLine = passed.subarray(lineStart);
    this.column = (lineStart > 0 ? 0 : this.column) + lastLine.length;
    this.last = lastLine.findLast((byte) => byte > SPACE) ?? null;
    this.at = end;
    return true;
  }
}
