import { setImmediate as nextTurn } from "node:timers/promises";
import type { BatchWriter } from "./batch-writer";
import { CAUSES } from "./causes";
import { plainUtf8, type Chunks } from "./encoding";
import { EventRun, type Layout } from "./event-run";
import { OtherLines } from "./other-lines";
import { readPiece, type AccountChooser, type Rejection } from "./read-piece";
import { LINE_FEED } from "./scan-object";
import { Splitter, type Piece } from "./splitter";
import { unpacked } from "./unpack";

/** A pipe may stay open for hours, so what it has brought is stored when it falls silent. */
const SILENCE_MS = 1000;
// PostgreSQL stores one batch while the next is read, but each of its statements waits for a turn of the event loop.
const EVENTS_PER_TURN = 4;

interface ImportOptions {
  writer: BatchWriter;
  chooseAccount: AccountChooser;
  /** The accounts' secret keys, which must not be stored. */
  keys?: string[];
  /** The standard name of the encoding, for a file that does not mark its own. */
  encoding?: string;
  onRejected(rejection: Rejection): void;
}

interface ImportResult {
  events: number;
  /** For a file without events: what it seems to be, and what to do instead. */
  advice: string | null;
}

/** Stores every event that can be read. Resolves once they are on disk. */
export async function importStream(
  chunks: Chunks,
  { writer, chooseAccount, keys = [], encoding = "utf-8", onRejected }: ImportOptions,
): Promise<ImportResult> {
  const otherLines = new OtherLines(onRejected);
  const encodingCause = encoding.startsWith("utf-") ? CAUSES.encoding : CAUSES.otherEncoding(encoding);
  let run = new EventRun("lines", writer);
  let events = 0;

  async function take(pieces: Piece[]) {
    for (const piece of pieces) {
      const results = readPiece(piece, chooseAccount, keys);
      if (results.length > 0) otherLines.noteRecord(piece);
      else if (piece.kind === "text") otherLines.add(piece);
      for (const result of results) {
        if ("cause" in result) {
          onRejected(result.cause === CAUSES.encoding ? { ...result, cause: encodingCause } : result);
          continue;
        }
        // Tables and logs grow at their end, as a tool's output does.
        const layout = result.wrapped ? "printed" : layoutOf(piece, otherLines.fromTool);
        if (run.full || layout !== run.layout) await run.flush();
        if (layout !== run.layout) run = new EventRun(layout, writer);
        run.add(result.event, piece.bytes.length / results.length);
        if (++events % EVENTS_PER_TURN === 0) await nextTurn();
      }
    }
  }

  const splitter = new Splitter();
  const packingFaults: string[] = [];
  const input = plainUtf8(
    unpacked(chunks, (cause) => packingFaults.push(cause)),
    encoding,
  );
  for (;;) {
    const coming = input.next();
    if (await takesLongerThan(coming, SILENCE_MS)) await run.flush();
    const { done, value } = await coming;
    if (done) break;
    await take(splitter.push(value));
  }
  await take(splitter.end());
  otherLines.end();
  for (const cause of packingFaults) onRejected({ ...splitter.position, cause });
  await run.flush();
  await writer.finish();
  return { events, advice: otherLines.advice };
}

function layoutOf({ inList, bytes }: Piece, fromTool: boolean): Layout {
  if (inList) return "list";
  return fromTool || bytes.includes(LINE_FEED) ? "printed" : "lines";
}

function takesLongerThan(work: Promise<unknown>, waitMs: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, waitMs, true);
    void work.then(() => resolve(false), reject).finally(() => clearTimeout(timer));
  });
}
