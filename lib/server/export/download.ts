import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isDeskError } from "@/lib/model/desk-error";
import type { EveryEvent } from "@/lib/model/events/every-event";
import { dataHeaders } from "@/lib/server/http/responses";
import { log } from "@/lib/server/log";

interface Download<Item> extends EveryEvent<Item> {
  fileName: string;
  type: string;
  head: string;
  toText(page: Item[]): string;
}

const FLUSH_MS = 50;

/**
 * Streams a file at the reader's pace. A failure in the first page is an ordinary error. After that the status is
 * gone, so the file gets a last line that says so and the connection is cut: no browser then calls it finished.
 */
export async function downloadResponse<Item>(download: Download<Item>): Promise<Response> {
  const { fileName, head, pages, toText } = download;
  const first = await pages.next();
  const encoder = new TextEncoder();
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(encoder.encode(head + toText(first.value ?? []))),
    async pull(controller) {
      try {
        // SQLite answers without waiting, so other requests would get no turn.
        await nextTurn();
        const next = await pages.next();
        if (next.done) controller.close();
        else controller.enqueue(encoder.encode(toText(next.value)));
      } catch (error) {
        log().warn({ fileName, err: error }, "A download broke off.");
        const cause = isDeskError(error) ? error.message : "Eventdesk's log has the cause.";
        controller.enqueue(encoder.encode(`INCOMPLETE: this export broke off. ${cause}\n`));
        await sleep(FLUSH_MS);
        controller.error(error);
      }
    },
    cancel: async () => void (await pages.return(undefined)),
  });
  return new Response(body, { headers: headersOf(download) });
}

function headersOf<Item>({ fileName, type, lacking }: Download<Item>): Headers {
  if (lacking.length === 0) return dataHeaders(type, fileName);
  const headers = dataHeaders(type, fileName.replace(/\.\w+$/, "-partial$&"));
  headers.set("eventdesk-partial", [...new Set(lacking.map(({ code }) => code))].join(", "));
  return headers;
}
