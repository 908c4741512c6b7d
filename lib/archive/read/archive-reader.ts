import { wasErased } from "@/lib/archive/erase/erasures";
import { readFeedStates } from "@/lib/archive/sync/feed-state";
import type { Database } from "@/lib/db/database";
import { sortKeyText } from "@/lib/db/sort-key";
import { DeskError, isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent, EventDetail } from "@/lib/model/events/event";
import type { EventPage, EventReader, LookupHints, PageRequest, Warning } from "@/lib/model/events/reader";
import type { EventStats } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";
import { detailOf } from "@/lib/providers/event-detail";
import { planFeeds } from "@/lib/providers/feeds";
import type { Account } from "@/lib/providers/provider";
import { formatOf } from "@/lib/providers/registry";
import { coverageWarnings, type HeldFeed } from "./coverage";
import { loadEvents, loadRows, type Loader } from "./load";
import { isArchiveCursor, readPage } from "./page";
import { countStored } from "./stats";

/** Answers from our own copy where it can, and hands everything else to the live reader. */
export class ArchiveReader implements EventReader {
  constructor(
    private readonly db: Database,
    private readonly accounts: Account[],
    private readonly live: EventReader,
    /** Awaited before each list or count, so that the sync knows that someone is looking. */
    private readonly onLook?: () => Promise<void>,
  ) {}

  list(filter: EventFilter, request: PageRequest): Promise<EventPage> {
    return this.page(filter, request, loadRows, () => this.live.list(filter, request));
  }

  read(filter: EventFilter, request: PageRequest): Promise<EventPage<DeskEvent>> {
    return this.page(filter, request, loadEvents, () => this.live.read(filter, request));
  }

  async stats(filter: EventFilter): Promise<EventStats> {
    const warnings = await this.warningsIfHeld(filter);
    if (!warnings) return this.live.stats(filter);
    const counts = await countStored(this.db, filter);
    return {
      ...counts,
      complete: !counts.countedBackTo && warnings.length === 0,
      warnings,
      servedBy: "archive",
    };
  }

  async get(id: string, hints: LookupHints): Promise<EventDetail> {
    const copies = await this.db.read
      .selectFrom("events")
      .select(["account", sortKeyText()])
      .where("id", "=", id)
      .orderBy("account")
      .execute();
    const copy = copies.find(({ account }) => account === hints.account) ?? copies[0];
    const [stored] = copy ? await loadEvents(this.db, [BigInt(copy.text)]) : [];
    if (stored) {
      const { account: name, source, context } = stored.item.row;
      const account = this.accounts.find((connected) => connected.name === name);
      const providerAccountId = await account?.providerAccountId();
      const origin = { account: name, mode: account?.mode ?? null, context, providerAccountId };
      return detailOf(stored.item, formatOf(source), origin);
    }
    if (await wasErased(this.db, id))
      throw new DeskError("not_found", "This event was erased from the archive.");
    return this.live.get(id, hints);
  }

  /** What the archive may lack within the filter's times, or null when the providers must answer it. */
  async warningsIfHeld(filter: EventFilter): Promise<Warning[] | null> {
    const feeds = await this.feedsOf(filter);
    const period = { fromMs: filter.fromMs ?? 0, toMs: filter.toMs ?? Infinity };
    return feeds && isReady(feeds) ? coverageWarnings(feeds, filter, period, false) : null;
  }

  private async page<Item>(
    filter: EventFilter,
    request: PageRequest,
    load: Loader<Item>,
    askLive: () => Promise<EventPage<Item>>,
  ): Promise<EventPage<Item>> {
    // A list is finished by the reader that began it.
    const feeds = request.cursor && !isArchiveCursor(request.cursor) ? null : await this.feedsOf(filter);
    if (!feeds) return askLive();

    const fromArchive = async (): Promise<EventPage<Item>> => {
      const { data, nextCursor, ...period } = await readPage(this.db, filter, request, load);
      const searchedBackTo = nextCursor && new Date(period.fromMs).toISOString();
      return {
        data,
        nextCursor,
        servedBy: "archive",
        warnings: coverageWarnings(feeds, filter, period, data.length === 0),
        searchedBackTo,
      };
    };
    if (request.cursor || isReady(feeds)) return fromArchive();

    return askLive().catch(async (error: unknown) => {
      // With the providers down, what webhooks and imports brought is better than nothing.
      const page = isDeskError(error) && error.status >= 500 ? await fromArchive() : null;
      if (!page?.data.length) throw error;
      return page;
    });
  }

  /** Null for what only the provider knows. */
  private async feedsOf(filter: EventFilter): Promise<HeldFeed[] | null> {
    if (filter.deliverySuccess !== null || filter.contexts.length > 0) return null;
    await this.onLook?.();
    const stateOf = await readFeedStates(this.db.read);
    return planFeeds(this.accounts, filter).feeds.map((feed) => ({
      ...feed,
      state: stateOf(feed.account.name, feed.source.format.source),
    }));
  }
}

/** A source that cannot be read, such as one that the key has no permission for, does not hold the others back. */
function isReady(feeds: HeldFeed[]): boolean {
  const waiting = feeds.filter(({ state }) => !state.backfilled);
  return waiting.length === 0 || (waiting.length < feeds.length && waiting.every(({ state }) => state.error));
}
