import type { ArchivePlan, ArchiveReader } from "@/lib/archive/read/archive-reader";
import { loadEvents, loadRows, rowLoader, type Loader } from "@/lib/archive/read/load";
import { isArchiveCursor } from "@/lib/archive/read/page";
import type { LiveReader } from "@/lib/live/live-reader";
import type { DeskEvent, EventDetail } from "@/lib/model/events/event";
import type { EventPage, EventReader, KnownLinks, LookupHints, PageRequest } from "@/lib/model/events/reader";
import type { EventStats } from "@/lib/model/events/stats";
import type { TopValues } from "@/lib/model/fields/top-values";
import { joinGraphs } from "@/lib/model/links/graphs";
import { accountsOnly, type EventFilter } from "@/lib/model/search/filter";
import { toRows } from "@/lib/providers/any-event";
import { isMergedCursor, MergedReader } from "./merged-reader";

type Answerer = { by: "live" } | { by: "archive" | "both"; plan: ArchivePlan };

/** The filter with the objects that the plan found for its customers. */
const resolved = (filter: EventFilter, { inView }: ArchivePlan) => ({ ...filter, about: inView.about });

const isEmpty = ({ data, nextCursor }: EventPage) => data.length === 0 && !nextCursor;

/** Chooses who answers: the archive where it has everything, and else the providers together with what it has. */
export class CombinedReader implements EventReader {
  private readonly merged: MergedReader;

  constructor(
    private readonly archive: ArchiveReader,
    private readonly live: LiveReader,
  ) {
    this.merged = new MergedReader(archive, live.limits);
  }

  list(filter: EventFilter, request: PageRequest): Promise<EventPage> {
    return this.page(
      filter,
      request,
      rowLoader(filter.columns),
      async (events) => toRows(events, filter.columns, (await this.archive.links()).graph),
      () => this.live.list(filter, request),
    );
  }

  read(filter: EventFilter, request: PageRequest): Promise<EventPage<DeskEvent>> {
    return this.page(
      filter,
      request,
      loadEvents,
      async (events) => events,
      () => this.live.read(filter, request),
    );
  }

  async stats(filter: EventFilter): Promise<EventStats> {
    const answerer = await this.choose(filter);
    if (answerer.by === "live") return this.live.stats(filter);
    return answerer.by === "both"
      ? this.merged.stats(answerer.plan, resolved(filter, answerer.plan))
      : this.archive.stats(answerer.plan);
  }

  async values(filter: EventFilter, field: string): Promise<TopValues> {
    const answerer = await this.choose(filter);
    if (answerer.by === "live") return this.live.values(filter, field);
    const { plan } = answerer;
    return answerer.by === "both"
      ? this.merged.values(plan, resolved(filter, plan), field)
      : this.archive.values(plan, field);
  }

  async get(id: string, hints: LookupHints): Promise<EventDetail> {
    return (await this.archive.get(id, hints)) ?? this.live.get(id, hints);
  }

  async links(filter: EventFilter, people: string[]): Promise<KnownLinks> {
    const [stored, { uncovered }] = await Promise.all([
      this.archive.links(),
      this.archive.plan(accountsOnly(filter)),
    ]);
    if (uncovered.length === 0) return stored;
    const { graph, warnings } = await this.live.linksAmong(uncovered, filter, people);
    return { graph: joinGraphs(stored.graph, graph), warnings };
  }

  private async page<Item>(
    filter: EventFilter,
    request: PageRequest,
    load: Loader<Item>,
    toItems: (events: DeskEvent[]) => Promise<Item[]>,
    askLive: () => Promise<EventPage<Item>>,
  ): Promise<EventPage<Item>> {
    const answerer = await (request.cursor ? this.resume(filter, request.cursor) : this.choose(filter));
    if (answerer.by === "live") return askLive();
    if (answerer.by === "archive") return this.archive.page(answerer.plan, request, load);
    const page = await this.merged.page(answerer.plan, resolved(filter, answerer.plan), request);
    return { ...page, data: await toItems(page.data) };
  }

  private async choose(filter: EventFilter): Promise<Answerer> {
    // Whether a webhook was delivered changes after we have stored its event.
    if (filter.deliverySuccess !== null) return { by: "live" };
    const plan = await this.archive.plan(filter, this);
    const { feeds, uncovered } = plan;
    if (uncovered.length === 0) return { by: "archive", plan };
    // As on a first start. The providers alone then get the longer wait, and their failure is an error.
    const addsNothing =
      uncovered.length === feeds.length &&
      filter.customers.length === 0 &&
      filter.accounts.every((name) => feeds.some(({ account }) => account.name === name)) &&
      this.archive.warningsOf(plan).length === 0 &&
      isEmpty(await this.archive.page(plan, { limit: 1, cursor: null }, loadRows));
    return addsNothing ? { by: "live" } : { by: "both", plan };
  }

  /** A list is finished the way that it was begun. */
  private async resume(filter: EventFilter, cursor: string): Promise<Answerer> {
    if (isMergedCursor(cursor)) return { by: "both", plan: await this.archive.plan(filter, this) };
    if (!isArchiveCursor(cursor)) return { by: "live" };
    return { by: "archive", plan: { ...(await this.archive.plan(filter, this)), uncovered: [] } };
  }
}
