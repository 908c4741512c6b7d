const ESCAPE = 0x1b;
/** No UTF-8 text has this byte, so a fault in UTF-16 stays a fault. */
const INVALID = Buffer.of(0xff);
const LONE_SURROGATE = /\p{Surrogate}/u;
/* eslint-disable no-control-regex -- A terminal's codes start with a control character. */
const TERMINAL_CODE = /\x1b\[[\d;?]{0,40}[A-Za-z]/g;
const UNFINISHED_CODE = /\x1b(\[[\d;?]{0,40})?$/;
/* eslint-enable no-control-regex */

type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** By the byte-order mark or, for text that starts with a Latin character, by where its zero byte falls. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** A file's bytes as UTF-8 without colour codes. What was not valid stays invalid, for the reader to reject. */
export function plainUtf8(chunks: Chunks): AsyncGenerator<Buffer> {
  return withoutColours(toUtf8(chunks));
}

async function* toUtf8(chunks: Chunks): AsyncGenerator<Buffer> {
  let encoding: string | undefined;
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (encoding === "utf-8") {
      yield chunk;
      continue;
    }
    held = Buffer.concat([held, chunk]);
    if (held.length < 2) continue;
    encoding ??= detectEncoding(held);
    const [converted, used] = encoding === "utf-8" ? [held, held.length] : fromUtf16(held, encoding);
    held = held.subarray(used);
    yield converted;
  }
  if (held.length > 0) yield encoding ? INVALID : held;
}

function fromUtf16(bytes: Buffer, encoding: string): [converted: Buffer, used: number] {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const all = (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
  // The other half of a pair may come with the next chunk.
  const text = /[\ud800-\udbff]/.test(all.slice(-1)) ? all.slice(0, -1) : all;
  const parts = text.split(LONE_SURROGATE).flatMap((part) => [INVALID, Buffer.from(part)]);
  return [Buffer.concat(parts.slice(1)), text.length * 2];
}

// JSON never holds a bare escape character, so this cannot alter an event.
async function* withoutColours(chunks: Chunks): AsyncGenerator<Buffer> {
  let held = "";
  for await (const chunk of chunks) {
    if (!held && !chunk.includes(ESCAPE)) {
      yield chunk;
      continue;
    }
    const text = (held + chunk.toString("latin1")).replace(TERMINAL_CODE, "");
    held = UNFINISHED_CODE.exec(text)?.[0] ?? "";
    yield Buffer.from(text.slice(0, text.length - held.length), "latin1");
  }
}
