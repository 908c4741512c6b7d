import type { ArchivePlan, ArchiveReader } from "@/lib/archive/read/archive-reader";
import { loadEvents, loadRows, type Loader } from "@/lib/archive/read/load";
import { isArchiveCursor } from "@/lib/archive/read/page";
import type { LiveReader } from "@/lib/live/live-reader";
import type { DeskEvent, EventDetail } from "@/lib/model/events/event";
import type { EventPage, EventReader, LookupHints, PageRequest } from "@/lib/model/events/reader";
import type { EventStats } from "@/lib/model/events/stats";
import type { EventFilter } from "@/lib/model/search/filter";
import { isMergedCursor, MergedReader } from "./merged-reader";

type Answerer = { by: "live" } | { by: "archive" | "both"; plan: ArchivePlan };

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
      loadRows,
      ({ row }) => row,
      () => this.live.list(filter, request),
    );
  }

  read(filter: EventFilter, request: PageRequest): Promise<EventPage<DeskEvent>> {
    return this.page(
      filter,
      request,
      loadEvents,
      (event) => event,
      () => this.live.read(filter, request),
    );
  }

  async stats(filter: EventFilter): Promise<EventStats> {
    const answerer = await this.choose(filter);
    if (answerer.by === "live") return this.live.stats(filter);
    return answerer.by === "both"
      ? this.merged.stats(answerer.plan, filter)
      : this.archive.stats(answerer.plan);
  }

  async get(id: string, hints: LookupHints): Promise<EventDetail> {
    return (await this.archive.get(id, hints)) ?? this.live.get(id, hints);
  }

  private async page<Item>(
    filter: EventFilter,
    request: PageRequest,
    load: Loader<Item>,
    toItem: (event: DeskEvent) => Item,
    askLive: () => Promise<EventPage<Item>>,
  ): Promise<EventPage<Item>> {
    const answerer = await (request.cursor ? this.resume(filter, request.cursor) : this.choose(filter));
    if (answerer.by === "live") return askLive();
    if (answerer.by === "archive") return this.archive.page(answerer.plan, request, load);
    const page = await this.merged.page(answerer.plan, filter, request);
    return { ...page, data: page.data.map(toItem) };
  }

  private async choose(filter: EventFilter): Promise<Answerer> {
    // Whether a webhook was delivered changes after we have stored its event.
    if (filter.deliverySuccess !== null) return { by: "live" };
    const plan = await this.archive.plan(filter);
    const { feeds, uncovered } = plan;
    if (uncovered.length === 0) return { by: "archive", plan };
    // As on a first start. The providers alone then get the longer wait, and their failure is an error.
    const addsNothing =
      uncovered.length === feeds.length &&
      filter.accounts.every((name) => feeds.some(({ account }) => account.name === name)) &&
      this.archive.warningsOf(plan).length === 0 &&
      (await this.archive.page(plan, { limit: 1, cursor: null }, loadRows)).data.length === 0;
    return addsNothing ? { by: "live" } : { by: "both", plan };
  }

  /** A list is finished the way that it was begun. */
  private async resume(filter: EventFilter, cursor: string): Promise<Answerer> {
    if (isMergedCursor(cursor)) return { by: "both", plan: await this.archive.plan(filter) };
    if (!isArchiveCursor(cursor)) return { by: "live" };
    return { by: "archive", plan: { ...(await this.archive.plan(filter)), uncovered: [] } };
  }
}
