import { eventQuery } from "@/lib/client/api/detail-queries";
import { listKey, listPath, type ReadPage } from "@/lib/client/api/event-pages";
import { seedOf, type Seed } from "@/lib/client/api/seed";
import { archiveVersion } from "@/lib/client/api/sync-health";
import { openEventOf } from "@/lib/client/url/open-event";
import { filterQuery } from "@/lib/client/url/view-params";
import type { LookupHints } from "@/lib/model/events/reader";
import { heldEvent, heldList } from "@/lib/server/held-answers";
import { currentStatus, type Visit } from "@/lib/server/http/page";

// A larger event would hold up the whole page, so the browser fetches it.
const MOST_EVENT_CHARS = 200_000;

export async function eventSeeds({ desk, viewer }: Visit, id: string, hints: LookupHints): Promise<Seed[]> {
  const held = await heldEvent(desk, id, hints);
  const seed = held && seedOf(eventQuery(id, hints).queryKey, held.answer, held.provisional);
  if (!seed || seed.json.length > MOST_EVENT_CHARS) return [];
  void desk.audit.record(viewer, "event.opened", id);
  return [seed];
}

/** The first rows of an address, and the event that it opens. */
export async function explorerSeeds(visit: Visit, params: URLSearchParams): Promise<Seed[]> {
  const askedAt = new Date().toISOString();
  const version = archiveVersion(await currentStatus(visit.desk));
  const held = await heldList(visit.desk, filterQuery(params));
  const { id, hints } = openEventOf(params, held?.answer.data ?? []);
  const opened = id ? await eventSeeds(visit, id, hints) : [];
  if (!held) return opened;
  // A page of no known version is renewed at once.
  const first: ReadPage = {
    ...held.answer,
    askedAt,
    startedAt: askedAt,
    version: held.provisional ? null : version,
  };
  return [seedOf(listKey(listPath(params)), { pages: [first], pageParams: [""] }), ...opened];
}
