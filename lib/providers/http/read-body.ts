/** A request or a response. */
export interface Message {
  headers: Headers;
  body: ReadableStream | AsyncIterable<Uint8Array> | null;
}

/** The bytes of a request or response, or null as soon as they are known to be more than `maxBytes`. */
export async function readBody({ body, headers }: Message, maxBytes: number): Promise<Uint8Array | null> {
  if (Number(headers.get("content-length")) > maxBytes) return null;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > maxBytes) return null;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
