import { sumBy } from "es-toolkit";
import { DeriveThreads } from "@/lib/archive/derive/derive-threads";
import { ReadAhead } from "@/lib/archive/derive/read-ahead";
import { PROVIDERS } from "@/lib/providers/registry";
import type { BatchWriter } from "./batch-writer";
import { CAUSES } from "./causes";
import { plainUtf8, type Chunks } from "./encoding";
import { EventRun, type Layout } from "./event-run";
import { OtherLines } from "./other-lines";
import type { AccountChooser, ReadEvent, Rejection } from "./read-piece";
import { LINE_FEED } from "./scan-object";
import { Splitter, type Piece } from "./splitter";
import { unpacked } from "./unpack";

/** A pipe may stay open for hours, so what it has brought is stored when it falls silent. */
const SILENCE_MS = 1000;
/** How much is given out to be derived before the oldest of it is awaited. It must outlast a transaction. */
const READ_AHEAD_BYTES = 6 * 2 ** 20;

interface ImportOptions {
  writer: BatchWriter;
  chooseAccount: AccountChooser;
  /** The accounts' secret keys, which must not be stored. */
  keys?: string[];
  /** The standard name of the encoding, for a file that does not mark its own. */
  encoding?: string;
  onRejected(rejection: Rejection): void;
  threads?: DeriveThreads;
}

interface ImportResult {
  events: number;
  /** For a file without events: what it seems to be, and what to do instead. */
  advice: string | null;
}

/** Stores every event that can be read. Resolves once they are on disk. */
export async function importStream(
  chunks: Chunks,
  {
    writer,
    chooseAccount,
    keys = [],
    encoding = "utf-8",
    onRejected,
    threads = new DeriveThreads(),
  }: ImportOptions,
): Promise<ImportResult> {
  const otherLines = new OtherLines(onRejected);
  const encodingCause = encoding.startsWith("utf-") ? CAUSES.encoding : CAUSES.otherEncoding(encoding);
  let run = new EventRun("lines", writer);
  let events = 0;

  const origins = Object.fromEntries(PROVIDERS.map((provider) => [provider.name, chooseAccount(provider)]));
  const ahead = new ReadAhead<{ pieces: Piece[]; read: (ReadEvent | Rejection)[][] }>();

  function startReading(pieces: Piece[]): void {
    const bytes = sumBy(pieces, (piece) => piece.bytes.length);
    const reading = threads.run("readPieces", { pieces, origins, keys }, bytes);
    ahead.add(
      reading.then((read) => ({ pieces, read })),
      bytes,
    );
  }

  /** In the file's order, until no more than this is left ahead. */
  async function takeDownTo(bytes: number): Promise<void> {
    for await (const { pieces, read } of ahead.downTo(bytes))
      for (const [index, piece] of pieces.entries()) await take(piece, read[index] ?? []);
  }

  async function take(piece: Piece, results: (ReadEvent | Rejection)[]) {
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
      run.add(result.record, piece.bytes.length / results.length);
      events++;
    }
  }

  const splitter = new Splitter();
  const packingFaults: string[] = [];
  const input = plainUtf8(
    unpacked(chunks, (cause) => packingFaults.push(cause)),
    encoding,
  );
  try {
    for (;;) {
      const coming = input.next();
      if (await takesLongerThan(coming, SILENCE_MS)) await takeDownTo(0).then(() => run.flush());
      const { done, value } = await coming;
      startReading(done ? splitter.end() : splitter.push(value));
      await takeDownTo(done ? 0 : READ_AHEAD_BYTES);
      if (done) break;
    }
  } finally {
    await threads.close();
  }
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
