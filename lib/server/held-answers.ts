// What a page may put in its HTML: only what the archive can say without a word from any provider.
import { setImmediate as nextTurn } from "node:timers/promises";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import type { EventDetail } from "@/lib/model/events/event";
import type { EventPage, EventReader, LookupHints } from "@/lib/model/events/reader";
import { parseListQuery } from "@/lib/server/http/query";
import type { Desk } from "./desk";

interface Held<Answer> {
  answer: Answer;
  /** The API would have waited briefly for a provider, and may know better. */
  provisional: boolean;
}

const refuse = () => Promise.reject(new Error("Only a provider can answer this."));
const NO_PROVIDER: EventReader = { list: refuse, read: refuse, stats: refuse, get: refuse };

export function heldList(desk: Desk, query: URLSearchParams): Promise<Held<EventPage> | null> {
  return askArchive(desk, (reader) => {
    const { filter, page } = parseListQuery(query);
    return reader.list(filter, page);
  });
}

export function heldEvent(desk: Desk, id: string, hints: LookupHints): Promise<Held<EventDetail> | null> {
  return askArchive(desk, (reader) => reader.get(id, hints));
}

async function askArchive<Answer>(
  { archive, accounts, db }: Desk,
  ask: (reader: EventReader) => Promise<Answer>,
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
    return { answer: await ask(new ArchiveReader(db, hurried, NO_PROVIDER, onLook)), provisional };
  } catch {
    // The browser then asks the API, which reports and words any failure.
    return null;
  }
}
