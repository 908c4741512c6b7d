import { toRecord, type EventRecord } from "@/lib/archive/write/record";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { Origin } from "@/lib/providers/format";
import type { Provider } from "@/lib/providers/provider";
import { CAUSES } from "./causes";
import { findEvents, isFoundEvent, type Fault, type FoundEvent } from "./find-events";
import { restoreTypes } from "./restore-types";
import type { Piece, FilePosition } from "./splitter";

/** The account that a provider's events go into, or why there is none. */
export type AccountChooser = (provider: Provider) => Origin | string;

export interface Rejection extends FilePosition {
  /** It never quotes the file, which may hold secrets. */
  cause: string;
}

export interface ReadEvent {
  record: EventRecord;
  /** Whether it was inside a row or an envelope. */
  wrapped: boolean;
}

const EMPTY_LIST = /"data"\s*:\s*\[\s*\]/;

interface PiecesToRead {
  pieces: Piece[];
  /** What the `AccountChooser` says for each provider, by its name. */
  origins: Record<string, Origin | string>;
  keys: string[];
}

export function readPieces({ pieces, origins, keys }: PiecesToRead): (ReadEvent | Rejection)[][] {
  const chooseAccount: AccountChooser = ({ name }) => origins[name] ?? CAUSES.unknown;
  return pieces.map((piece) =>
    readPiece({ ...withBuffer(piece), cells: piece.cells?.map(withBuffer) }, chooseAccount, keys),
  );
}

/** A buffer reaches another thread as a plain array of bytes. */
function withBuffer<Part extends { bytes: Buffer }>(part: Part): Part {
  const { buffer, byteOffset, byteLength } = part.bytes;
  return { ...part, bytes: Buffer.from(buffer, byteOffset, byteLength) };
}

/** A piece's events and faults. Text with neither gives nothing: whether that is a fault depends on its place. */
export function readPiece(
  piece: Piece,
  chooseAccount: AccountChooser,
  keys: string[],
): (ReadEvent | Rejection)[] {
  const findings = findEvents(piece, keys);
  const results = findings
    .filter((finding) => finding !== "bare-object")
    .map((finding) => (isFoundEvent(finding) ? readEvent(finding, chooseAccount) : finding))
    .map((result) => ("cause" in result ? reject(piece, result) : result));
  if (results.length > 0) return results;
  if (findings.length > 0) return [reject(piece, { cause: CAUSES.bareObject })];
  const isUnknown = piece.kind === "object" && !isEmptyList(piece.bytes.toString());
  return isUnknown ? [reject(piece, { cause: CAUSES.unknown })] : [];
}

function readEvent(found: FoundEvent, chooseAccount: AccountChooser): ReadEvent | Fault {
  const { payload, provider, format, wrapped } = found;
  const origin = chooseAccount(provider);
  if (typeof origin === "string") return { cause: origin };
  const cause = restoreTypes(payload);
  if (cause) return { cause };
  const event = format.toEvent(payload, origin);
  if (!event) return { cause: CAUSES.envelope };
  // It would stay at the top of every list until its time came.
  return event.createdMs > Date.now() + DAY_MS
    ? { cause: CAUSES.future }
    : { record: toRecord(event, false), wrapped };
}

function isEmptyList(text: string): boolean {
  return EMPTY_LIST.test(text) && text.lastIndexOf("{") === 0;
}

function reject({ line, column, kind }: Piece, { cause, before = "" }: Fault): Rejection {
  const linesDown = kind === "text" ? 0 : before.split("\n").length - 1;
  return { line: line + linesDown, column: linesDown > 0 ? null : column, cause };
}
