import { pick } from "es-toolkit";
import { rememberedAccountId } from "@/lib/archive/accounts/identity";
import { storedGraph } from "@/lib/archive/derive/links";
import { wasErased } from "@/lib/archive/erase/erasures";
import { searchesOnThisThread } from "@/lib/archive/search/searches";
import { choosesWholeKinds } from "@/lib/archive/search/selection";
import { listFeedStates, readFeedStates } from "@/lib/archive/sync/feed-state";
import type { EventStore } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import { msOf, sortKeyAt, sortKeyText } from "@/lib/db/sort-key";
import { DeskError } from "@/lib/model/desk-error";
import { modeOf, type DeskEvent, type EventDetail, type EventRow } from "@/lib/model/events/event";
import type {
  EventPage,
  EventReader,
  KnownLinks,
  LookupHints,
  PageRequest,
  Warning,
} from "@/lib/model/events/reader";
import { EventTally, type EventStats } from "@/lib/model/events/stats";
import type { TopValues } from "@/lib/model/fields/top-values";
import { withCustomers } from "@/lib/model/links/row-customers";
import { resolveCustomers } from "@/lib/model/links/subject";
import type { EventFilter } from "@/lib/model/search/filter";
import { fieldReader } from "@/lib/providers/any-event";
import { detailOf } from "@/lib/providers/event-detail";
import { checkNames, planFeeds } from "@/lib/providers/feeds";
import type { Account } from "@/lib/providers/provider";
import { formatOf } from "@/lib/providers/registry";
import { coverageWarnings, gapWarnings, rebuildWarnings, type HeldFeed } from "./coverage";
import { readHeldAccounts } from "./held-accounts";
import { loadEvents, type Loader } from "./load";
import { readPage } from "./page";
import { ArchiveSnapshot } from "./snapshot";
import { countFromRollups } from "./stats";

/** A provider would give a reader the same refusal as it gave the sync. */
const LASTING_FAILURES = ["provider_key_rejected", "provider_permission", "provider_refused"];

/** How far the archive can answer one filter. */
export interface ArchivePlan {
  /** The filter, without the times that are past the retention. */
  inView: EventFilter;
  /** Every list of a provider's that could hold a match. */
  feeds: HeldFeed[];
  /** Those of them that the archive has not copied in full, and that are worth asking. */
  uncovered: HeldFeed[];
  warnings: Warning[];
}

/** Answers from our own copy alone. */
export class ArchiveReader {
  readonly db: Database;

  constructor(
    private readonly store: Pick<EventStore, "db" | "keepsFromMs">,
    private readonly accounts: Account[],
    /** Awaited before each list or count, so that the sync knows that someone is looking. */
    private readonly onLook?: () => Promise<void>,
    readonly searches = searchesOnThisThread(store.db),
  ) {
    this.db = store.db;
  }

  /** `linked` follows the links of a `customer` filter, where the archive's own may not be enough. */
  async plan(asked: EventFilter, linked: Pick<EventReader, "links"> = this): Promise<ArchivePlan> {
    const { db, accounts } = this;
    const { filter, warnings: unlinked } = await resolveCustomers(linked, asked);
    if (filter.accounts.some((name) => !accounts.some((account) => account.name === name))) {
      checkNames([...accounts, ...(await readHeldAccounts(db.read))], filter);
    } else checkNames(accounts, filter);
    await this.onLook?.();

    const [stateOf, inView, rebuilding] = await Promise.all([
      readFeedStates(db.read),
      this.withinRetention(filter),
      // A link can come from an event of any time.
      rebuildWarnings(db.read, filter.about || filter.latest ? null : filter.fromMs),
    ]);
    const planned = planFeeds(accounts, filter);
    const feeds = planned.feeds.map((feed) => ({
      ...feed,
      state: stateOf(feed.account.name, feed.source.format.source),
    }));
    return {
      inView,
      feeds,
      // A provider's list cannot say which event is an object's newest.
      uncovered: filter.latest ? [] : uncoveredAmong(feeds),
      warnings: [...planned.warnings, ...rebuilding, ...unlinked],
    };
  }

  async links(): Promise<KnownLinks> {
    return { graph: storedGraph(this.db), warnings: [] };
  }

  async page<Item>(plan: ArchivePlan, request: PageRequest, load: Loader<Item>): Promise<EventPage<Item>> {
    const { data, nextCursor, period } = await readPage(this, plan.inView, request, load);
    return {
      data,
      nextCursor,
      servedBy: "archive",
      warnings: this.warningsOf(plan, period, data.length === 0),
      searchedBackTo: nextCursor && new Date(period.fromMs).toISOString(),
    };
  }

  /** `unstored` are further matches to count in, which only their provider has. */
  async stats(plan: ArchivePlan, unstored: EventRow[] = []): Promise<EventStats> {
    const others = unstored.map((row) => pick(row, ["account", "source", "type", "created", "tone"]));
    const counts = await (choosesWholeKinds(plan.inView)
      ? countFromRollups(this.db, plan.inView, EventTally.of(others))
      : this.searches.run("countMatches", plan.inView, others));
    const warnings = this.warningsOf(plan);
    return {
      ...counts,
      complete: !counts.countedBackTo && warnings.length === 0,
      warnings,
      servedBy: "archive",
    };
  }

  async values(plan: ArchivePlan, field: string, unstored: DeskEvent[] = []): Promise<TopValues> {
    const others = unstored.map((event) => fieldReader(event)(field));
    const counts = await this.searches.run("countValues", plan.inView, field, others);
    const warnings = this.warningsOf(plan);
    return { ...counts, complete: !counts.countedBackTo && warnings.length === 0, warnings };
  }

  /** What may be missing within a period, even once the plan's uncovered feeds have been asked. */
  warningsOf(
    { inView, feeds, uncovered, warnings }: ArchivePlan,
    period = { fromMs: inView.fromMs ?? 0, toMs: inView.toMs ?? Infinity },
    foundNothing = false,
  ): Warning[] {
    const unasked = feeds.filter((feed) => !uncovered.includes(feed));
    return [
      ...warnings,
      ...coverageWarnings(unasked, inView, period, foundNothing),
      ...uncovered.flatMap((feed) => (feed.context ? [] : gapWarnings(feed, inView.zone, period))),
    ];
  }

  /** Null when the archive does not have it in view. Throws for one that was erased. */
  async get(id: string, hints: LookupHints): Promise<EventDetail | null> {
    const { db } = this;
    const copies = await db.read
      .selectFrom("events")
      .select(["account", sortKeyText()])
      .where("id", "=", id)
      .where("sort_key", ">=", sortKeyAt(this.store.keepsFromMs))
      .orderBy("account")
      .execute();
    const copy = copies.find(({ account }) => account === hints.account) ?? copies[0];
    const [stored] = copy ? await loadEvents(db, [BigInt(copy.text)]) : [];
    if (!stored) {
      if (await wasErased(db, id))
        throw new DeskError("not_found", "This event was erased from the archive.");
      return null;
    }
    const { account, source, context, livemode } = stored.row;
    const providerAccountId = await this.providerAccountIdOf(stored.row);
    const [row = stored.row] = await withCustomers(storedGraph(db), [stored.row]);
    return detailOf({ ...stored.item, row }, formatOf(source), {
      account,
      context,
      mode: modeOf(livemode),
      providerAccountId,
    });
  }

  /** What was held after the write of this number, or else what is held now. */
  async snapshot(arrival?: number): Promise<ArchiveSnapshot> {
    const latest = this.db.read.selectFrom("archive_state").select("arrivals");
    arrival ??= (await latest.executeTakeFirst())?.arrivals ?? 0;
    return new ArchiveSnapshot(this.db, arrival, this.store.keepsFromMs);
  }

  private async providerAccountIdOf({ account: name, livemode }: EventRow): Promise<string | null> {
    const mode = modeOf(livemode);
    const remembered = await rememberedAccountId(this.db.read, name, mode);
    if (remembered) return remembered;
    // A key that was refused would give another account's id.
    const states = await listFeedStates(this.db.read);
    if (states.some((feed) => feed.account === name && feed.state.error?.code === "wrong_account"))
      return null;
    const account = this.accounts.find((own) => own.name === name && (own.mode ?? mode) === mode);
    return (await account?.providerAccountId()) ?? null;
  }

  // The start moves only if there are such events, or a chart under a long retention would begin with empty years.
  private async withinRetention(filter: EventFilter): Promise<EventFilter> {
    const { keepsFromMs } = this.store;
    if (keepsFromMs <= (filter.fromMs ?? 0)) return filter;
    const oldest = await this.db.read
      .selectFrom("events")
      .select(sortKeyText())
      .orderBy("sort_key")
      .limit(1)
      .executeTakeFirst();
    if (!oldest || msOf(BigInt(oldest.text)) >= keepsFromMs) return filter;
    return { ...filter, fromMs: Math.min(keepsFromMs, filter.toMs ?? Infinity) };
  }
}

function uncoveredAmong(feeds: HeldFeed[]): HeldFeed[] {
  // Another account's events must not show under this one's name.
  const own = feeds.filter(({ state }) => state.error?.code !== "wrong_account");
  // No sync lists a connected account, so the archive has only what its webhooks brought.
  const waiting = own.filter(({ context, state }) => context !== null || !state.backfilled);
  const readable = waiting.filter(
    ({ context, state }) => context !== null || !LASTING_FAILURES.includes(state.error?.code ?? ""),
  );
  // With no other feed to show, the provider's refusal is the answer.
  return readable.length === 0 && waiting.length === feeds.length ? waiting : readable;
}
