import { setTimeout as sleep } from "node:timers/promises";
import { isDeskError } from "@/lib/events/desk-error";
import { log } from "./log";
import { dataHeaders } from "./responses";

interface Download {
  fileName: string;
  type: string;
  head: string;
  chunks: AsyncGenerator<string>;
}

const FLUSH_MS = 50;

/**
 * Streams a file at the reader's pace. A failure in the first chunk is an ordinary error. After that the status is
 * gone, so the file gets a last line that says so and the connection is cut: no browser then calls it finished.
 */
export async function downloadResponse({ fileName, type, head, chunks }: Download): Promise<Response> {
  const first = await chunks.next();
  const encoder = new TextEncoder();
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(encoder.encode(head + (first.value ?? ""))),
    async pull(controller) {
      try {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(encoder.encode(next.value));
      } catch (error) {
        log().warn({ fileName, err: error }, "A download broke off.");
        const cause = isDeskError(error) ? error.message : "Eventdesk's log has the cause.";
        controller.enqueue(encoder.encode(`INCOMPLETE: this export broke off. ${cause}\n`));
        await sleep(FLUSH_MS);
        controller.error(error);
      }
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
  return new Response(body, { headers: dataHeaders(type, fileName) });
}
