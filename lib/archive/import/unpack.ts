import { createGunzip } from "node:zlib";
import { CAUSES } from "./causes";
import type { Chunks } from "./encoding";

const GZIP = "\x1f\x8b";
const OTHER_PACKINGS = Object.entries({
  "ZIP or Excel": "PK\x03\x04",
  Zstandard: "\x28\xb5\x2f\xfd",
  xz: "\xfd7zX",
  "7-Zip": "7z\xbc\xaf",
  bzip2: "BZh9",
});
const SIGNATURE_BYTES = 4;

/** gzip expands a thousandfold at most, so one slice never gives more than a few megabytes. */
const SLICE_BYTES = 8 * 2 ** 10;
/** Even one event repeated over and over shrinks less than this. */
const MOST_EXPANSION = 500;
/** Room for one oversized record, which is rejected alone while the rest goes in. */
const MOST_EXCESS_BYTES = 16 * 2 ** 20;

/** A file's bytes, unpacked if they are gzip. At a fault it ends early, so that what was read is kept. */
export async function* unpacked(chunks: Chunks, onFault: (cause: string) => void): AsyncGenerator<Buffer> {
  const rest = (async function* () {
    yield* chunks;
  })();
  let start = Buffer.alloc(0);
  while (start.length < SIGNATURE_BYTES) {
    const { done, value } = await rest.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* whole() {
    yield start;
    yield* rest;
  }

  try {
    const signature = start.toString("latin1", 0, SIGNATURE_BYTES);
    const [otherPacking] = OTHER_PACKINGS.find(([, known]) => known === signature) ?? [];
    if (otherPacking) onFault(CAUSES.otherPacking(otherPacking));
    else yield* signature.startsWith(GZIP) ? gunzipped(whole(), onFault) : whole();
  } finally {
    await rest.return();
  }
}

/** Empties the list. The fewer the chunks, the less often a long record is scanned again. */
function takeMegabytes(output: Buffer[]): Buffer[] {
  const [bytes, chunks] = [Buffer.concat(output.splice(0)), [] as Buffer[]];
  for (let at = 0; at < bytes.length; at += 2 ** 20) chunks.push(bytes.subarray(at, at + 2 ** 20));
  return chunks;
}

// Fed by hand, because a piped stream throws away what it has buffered when it fails.
async function* gunzipped(chunks: Chunks, onFault: (cause: string) => void): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 128 * 2 ** 10 });
  const output: Buffer[] = [];
  let failure: NodeJS.ErrnoException | undefined;
  let wake = () => {};
  let excessBytes = 0;
  gunzip.on("data", (chunk: Buffer) => {
    output.push(chunk);
    excessBytes += chunk.length;
  });
  gunzip.on("error", (error) => (failure = error));
  const closed = new Promise<void>((resolve) => gunzip.on("close", resolve));
  void closed.then(() => wake());

  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        const slice = chunk.subarray(at, at + SLICE_BYTES);
        const usedBefore = gunzip.bytesWritten;
        await new Promise<void>((resolve) => {
          wake = resolve;
          gunzip.write(slice, () => resolve());
        });
        excessBytes = Math.max(0, excessBytes - slice.length * MOST_EXPANSION);
        if (excessBytes > MOST_EXCESS_BYTES) return onFault(CAUSES.gzipBomb);
        yield* takeMegabytes(output);
        // zlib takes a zero after a member for padding, and ignores whatever follows it.
        const ignored = slice.subarray(gunzip.bytesWritten - usedBefore);
        if (failure || ignored.some((byte) => byte !== 0)) return onFault(CAUSES.gzipDamaged);
      }
    }
    gunzip.end();
    await closed;
    yield* takeMegabytes(output);
    if (failure) onFault(failure.code === "Z_BUF_ERROR" ? CAUSES.gzipCut : CAUSES.gzipDamaged);
  } finally {
    gunzip.destroy();
  }
}
