// What a page may put in its HTML: only what the archive can say without a word from any provider.
import { setImmediate as nextTurn } from "node:timers/promises";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import { rowLoader } from "@/lib/archive/read/load";
import type { EventDetail } from "@/lib/model/events/event";
import type { EventPage, LookupHints } from "@/lib/model/events/reader";
import { parseListQuery } from "@/lib/server/http/query";
import type { Desk } from "./desk";

interface Held<Answer> {
  answer: Answer;
  /** The API would have waited briefly for a provider, and may know better. */
  provisional: boolean;
}

export function heldList(desk: Desk, query: URLSearchParams): Promise<Held<EventPage> | null> {
  return askArchive(desk, async (reader) => {
    const { filter, page } = parseListQuery(query);
    if (filter.deliverySuccess !== null) return null;
    const plan = await reader.plan(filter);
    return plan.uncovered.length === 0 ? reader.page(plan, page, rowLoader(filter.columns)) : null;
  });
}

export function heldEvent(desk: Desk, id: string, hints: LookupHints): Promise<Held<EventDetail> | null> {
  return askArchive(desk, (reader) => reader.get(id, hints));
}

async function askArchive<Answer>(
  { archive, accounts }: Desk,
  ask: (reader: ArchiveReader) => Promise<Answer | null>,
): Promise<Held<Answer> | null> {
  if (!archive) return null;
  let provisional = false;
  async function withoutWaiting<Value>(work: Promise<Value>): Promise<Value | null> {
    const done = await Promise.race([work.then((value) => ({ value })), nextTurn(null)]);
    provisional ||= !done;
    return done && done.value;
  }
  const hurried = accounts.map((account) => ({
    ...account,
    providerAccountId: () => withoutWaiting(account.providerAccountId()),
  }));
  const onLook = async () => void (await withoutWaiting(archive.syncer.arrive()));
  try {
    const answer = await ask(new ArchiveReader(archive.store, hurried, onLook, archive.searches));
    return answer && { answer, provisional };
  } catch {
    // The browser then asks the API, which reports and words any failure.
    return null;
  }
}
