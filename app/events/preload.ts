import { eventQuery } from "@/lib/client/api/detail-queries";
import { listKey, listPath, type LoadedPage } from "@/lib/client/api/event-pages";
import type { PreloadedQuery } from "@/lib/client/api/query-cache";
import { archiveVersion } from "@/lib/client/api/sync-health";
import { openEventOf } from "@/lib/client/url/open-event";
import { listQuery } from "@/lib/client/url/view-params";
import type { LookupHints } from "@/lib/model/events/reader";
import { stringifyJson } from "@/lib/model/json";
import { heldEvent, heldList } from "@/lib/server/held-answers";
import { currentStatus, type Visit } from "@/lib/server/http/page";

// A larger event would hold up the whole page, so the browser fetches it.
const MOST_EVENT_CHARS = 200_000;

export async function preloadEvent(
  { desk, viewer }: Visit,
  id: string,
  hints: LookupHints,
): Promise<PreloadedQuery[]> {
  const held = await heldEvent(desk, id, hints);
  if (!held || stringifyJson(held.answer).length > MOST_EVENT_CHARS) return [];
  void desk.audit.record(viewer, "event.opened", id);
  return [{ queryKey: eventQuery(id, hints).queryKey, data: held.answer, stale: held.provisional }];
}

/** The first rows of an address, and the event that it opens. */
export async function preloadList(visit: Visit, params: URLSearchParams): Promise<PreloadedQuery[]> {
  const askedAt = new Date().toISOString();
  const version = archiveVersion(await currentStatus(visit.desk));
  const held = await heldList(visit.desk, listQuery(params));
  const { id, hints } = openEventOf(params, held?.answer.data ?? []);
  const opened = id ? await preloadEvent(visit, id, hints) : [];
  if (!held) return opened;
  // Without a version, the browser loads the page again at once.
  const first: LoadedPage = {
    ...held.answer,
    askedAt,
    startedAt: askedAt,
    version: held.provisional ? null : version,
  };
  return [{ queryKey: listKey(listPath(params)), data: { pages: [first], pageParams: [""] } }, ...opened];
}
