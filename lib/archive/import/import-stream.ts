import { setImmediate as nextTurn } from "node:timers/promises";
import type { BatchWriter } from "./batch-writer";
import { plainUtf8 } from "./encoding";
import { EventRun, type Layout } from "./event-run";
import { readPiece, type AccountChooser, type Rejection } from "./read-piece";
import { LINE_FEED } from "./scan-object";
import { Splitter, type Piece } from "./splitter";

/** A pipe may stay open for hours, so what it has brought is stored when it falls silent. */
const SILENCE_MS = 1000;
// PostgreSQL stores one batch while the next is read, but each of its statements waits for a turn of the event loop.
const EVENTS_PER_TURN = 4;

interface ImportOptions {
  writer: BatchWriter;
  chooseAccount: AccountChooser;
  /** The accounts' secret keys, which must not be stored. */
  keys?: string[];
  onRejected(rejection: Rejection): void;
}

/** Stores every event that can be read. Resolves, once they are on disk, to how many those were. */
export async function importStream(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  { writer, chooseAccount, keys = [], onRejected }: ImportOptions,
): Promise<number> {
  let run = new EventRun("lines", writer);
  let fromCli = false;
  let events = 0;

  async function take(pieces: Piece[]) {
    for (const piece of pieces) {
      const result = readPiece(piece, chooseAccount, keys);
      if (!result) fromCli ||= piece.kind === "text";
      else if ("cause" in result) onRejected(result);
      else {
        const layout = layoutOf(piece, fromCli);
        if (run.full || layout !== run.layout) await run.flush();
        if (layout !== run.layout) run = new EventRun(layout, writer);
        run.add(result, piece.bytes.length);
        if (++events % EVENTS_PER_TURN === 0) await nextTurn();
      }
    }
  }

  const splitter = new Splitter();
  const input = plainUtf8(chunks);
  for (;;) {
    const coming = input.next();
    if (await takesLongerThan(coming, SILENCE_MS)) await run.flush();
    const { done, value } = await coming;
    if (done) break;
    await take(splitter.push(value));
  }
  await take(splitter.end());
  await run.flush();
  await writer.finish();
  return events;
}

function layoutOf({ inList, bytes }: Piece, fromCli: boolean): Layout {
  if (inList) return "list";
  return fromCli || bytes.includes(LINE_FEED) ? "printed" : "lines";
}

function takesLongerThan(work: Promise<unknown>, waitMs: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, waitMs, true);
    void work.then(() => resolve(false), reject).finally(() => clearTimeout(timer));
  });
}
