import { isUtf8 } from "node:buffer";
import type { DeskEvent } from "@/lib/model/events/event";
import { parseJson, type JsonObject } from "@/lib/model/json";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { Origin } from "@/lib/providers/format";
import type { Provider } from "@/lib/providers/provider";
import { PROVIDERS, RULES } from "@/lib/providers/registry";
import { maskKey } from "@/lib/providers/secrets";
import { MOST_EVENT_BYTES, type Piece, type FilePosition } from "./splitter";

/** The account that a provider's events go into, or why there is none. */
export type AccountChooser = (provider: Provider) => Origin | string;

export interface Rejection extends FilePosition {
  /** It never quotes the file, which may hold secrets. */
  cause: string;
}

/** Null for what is neither an event nor a fault. */
type PieceResult = DeskEvent | Rejection | null;

const CAUSES = {
  text: "This is not JSON. Import takes events as their provider sends them, or an NDJSON export.",
  broken: "This record is cut short, or a quote or bracket is missing.",
  "too-large": `This record is larger than ${MOST_EVENT_BYTES / 2 ** 20} MB.`,
  "unclosed-list": "The list is cut short here, so events may be missing.",
  incomplete: "This export broke off and is incomplete. Export it again for the rest.",
  encoding:
    "This is not valid UTF-8 or UTF-16; it may be Shift_JIS or Latin-1. Save the file as UTF-8 and import it again.",
  syntax: "This record is not valid JSON.",
  unknown: `This is not a ${PROVIDERS.map(({ label }) => label).join(" or ")} event.`,
  envelope: "This event lacks a usable id, type or time.",
  future: "This event is dated more than a day in the future. Check its time, and this computer's clock.",
};

// At the end of a line, it is only a character that was cut in half.
const UNDECODED = /\ufffd+[^\ufffd\r\n]/;

/** `keys` are masked wherever they occur, as in what a provider sends. */
export function readPiece(piece: Piece, chooseAccount: AccountChooser, keys: string[]): PieceResult {
  const { kind, bytes } = piece;
  if (kind === "object" || kind === "salvaged") return readObject(piece, chooseAccount, keys);
  if (kind === "broken") return misencoded(piece) ?? reject(piece, CAUSES.broken);
  if (kind !== "text") return reject(piece, CAUSES[kind]);
  const text = bytes.toString();
  if (RULES.files.toolOutput.some((line) => line.test(text))) return null;
  return reject(piece, text.startsWith("INCOMPLETE:") ? CAUSES.incomplete : CAUSES.text);
}

function readObject(piece: Piece, chooseAccount: AccountChooser, keys: string[]): PieceResult {
  const text = keys.reduce(maskKey, piece.bytes.toString());
  let payload: JsonObject;
  try {
    payload = parseJson(text) as JsonObject;
  } catch (error) {
    if (piece.kind === "salvaged") return null;
    const index = Number(/at position (\d+)/.exec(String(error))?.[1] ?? 0);
    return misencoded(piece) ?? reject(piece, CAUSES.syntax, text.slice(0, index));
  }

  for (const provider of PROVIDERS) {
    const format = provider.formats.find((candidate) => candidate.recognises(payload));
    if (!format) continue;
    const origin = chooseAccount(provider);
    if (typeof origin === "string") return reject(piece, origin);
    const event = format.toEvent(payload, origin);
    // It would stay at the top of every list until its time came.
    if (event && event.createdMs > Date.now() + DAY_MS) return reject(piece, CAUSES.future);
    return misencoded(piece) ?? event ?? reject(piece, CAUSES.envelope);
  }
  const emptyList = Array.isArray(payload.data) && payload.data.length === 0;
  return emptyList || piece.kind === "salvaged" ? null : reject(piece, CAUSES.unknown);
}

function misencoded(piece: Piece): Rejection | null {
  if (isUtf8(piece.bytes)) return null;
  const text = piece.bytes.toString();
  const index = text.search(UNDECODED);
  return index < 0 ? null : reject(piece, CAUSES.encoding, text.slice(0, index));
}

/** `before` is the part of the piece that precedes the fault. */
function reject({ line, column }: Piece, cause: string, before = ""): Rejection {
  const linesDown = before.split("\n").length - 1;
  return { line: line + linesDown, column: linesDown > 0 ? null : column, cause };
}
