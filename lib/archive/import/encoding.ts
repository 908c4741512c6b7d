import { cleanValue } from "@/lib/model/text/typed-input";

const ESCAPE = 0x1b;
/** No UTF-8 text has this byte, so a fault in another encoding stays a fault. */
const INVALID = Buffer.of(0xff);
const UTF8_MARK = Buffer.from("\ufeff");
const NO_BYTES = Buffer.alloc(0);
const LONE_SURROGATE = /\p{Surrogate}/u;
/* eslint-disable no-control-regex -- A terminal's codes start with a control character. */
const TERMINAL_CODE = /\x1b\[[\d;?]{0,40}[A-Za-z]/g;
const UNFINISHED_CODE = /\x1b(\[[\d;?]{0,40})?$/;
/* eslint-enable no-control-regex */

/** What people and their tools call the encodings that the Encoding Standard names otherwise. */
const SPELLINGS: [RegExp, string][] = [
  [/^(?:s(?:hift)?jis(?:win)?|(?:cp|ms|windows)?932|windows31j)$/, "shift_jis"],
  [/^(?:(?:cp|win|windows)?1252|latin1|iso88591)$/, "windows-1252"],
  [/^eucjp$/, "euc-jp"],
  [/^utf8(?:sig|bom|mb4)?$/, "utf-8"],
  [/^utf16(?:le|be)?$/, "utf-16le"],
];

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** The standard name of an encoding as someone typed it, or null if there is none. */
export function encodingNamed(typed: string): string | null {
  const name = cleanValue(typed).toLowerCase();
  const letters = name.replace(/[\s_-]/g, "");
  try {
    return new TextDecoder(SPELLINGS.find(([spelling]) => spelling.test(letters))?.[1] ?? name).encoding;
  } catch {
    return null;
  }
}

/** By the byte-order mark or, for text that starts with a Latin character, by where its zero byte falls. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/**
 * A file's bytes as UTF-8 without colour codes. What was not valid stays invalid, for the reader to reject.
 * `named` is the encoding of a file that does not mark its own.
 */
export function plainUtf8(chunks: Chunks, named = "utf-8"): AsyncGenerator<Buffer> {
  return withoutColours(toUtf8(chunks, named));
}

async function* toUtf8(chunks: Chunks, named: string): AsyncGenerator<Buffer> {
  let convert: Converter | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (convert) {
      yield convert(chunk);
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < UTF8_MARK.length) continue;
    convert = converterFor(start, named);
    yield convert(start);
  }
  yield convert ? convert(null) : start;
}

/** Takes each chunk, and null at the end. */
type Converter = (chunk: Buffer | null) => Buffer;

function converterFor(start: Buffer, named: string): Converter {
  const detected = detectEncoding(start);
  if (detected !== "utf-8") {
    let held = NO_BYTES;
    return (chunk) => {
      if (!chunk) return held.length > 0 ? INVALID : NO_BYTES;
      held = Buffer.concat([held, chunk]);
      const [converted, used] = fromUtf16(held, detected);
      held = held.subarray(used);
      return converted;
    };
  }
  const marked = start.subarray(0, UTF8_MARK.length).equals(UTF8_MARK);
  if (marked || named.startsWith("utf-")) return (chunk) => chunk ?? NO_BYTES;
  const decoder = new TextDecoder(named);
  return (chunk) => withFaults(chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode(), "\ufffd");
}

function withFaults(text: string, fault: string | RegExp): Buffer {
  return Buffer.concat(
    text
      .split(fault)
      .flatMap((part) => [INVALID, Buffer.from(part)])
      .slice(1),
  );
}

function fromUtf16(bytes: Buffer, encoding: string): [converted: Buffer, used: number] {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const all = (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
  // The other half of a pair may come with the next chunk.
  const text = /[\ud800-\udbff]/.test(all.slice(-1)) ? all.slice(0, -1) : all;
  return [withFaults(text, LONE_SURROGATE), text.length * 2];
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
