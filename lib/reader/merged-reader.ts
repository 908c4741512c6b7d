import type { ArchivePlan, ArchiveReader } from "@/lib/archive/read/archive-reader";
import { loadEvents } from "@/lib/archive/read/load";
import { readPage } from "@/lib/archive/read/page";
import type { ArchiveSnapshot } from "@/lib/archive/read/snapshot";
import type { ScanLimits } from "@/lib/live/merge";
import { scanFeeds } from "@/lib/live/scan";
import { providerFeed, type ScannedFeed } from "@/lib/live/scanned-feed";
import { readForCounting } from "@/lib/live/stats";
import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, PageRequest, Warning } from "@/lib/model/events/reader";
import type { EventStats } from "@/lib/model/events/stats";
import { uniqueWarnings } from "@/lib/model/events/warnings";
import type { TopValues } from "@/lib/model/fields/top-values";
import type { EventFilter } from "@/lib/model/search/filter";
import { badCursor } from "@/lib/providers/http/paging";

/** The archive's snapshot, a digit for each planned feed that says whether it is asked, and the scan's own cursor. */
const CURSOR = /^m\.(\d{1,15})\.([01]+)\.(.+)$/;

export function isMergedCursor(cursor: string): boolean {
  return cursor.startsWith("m.");
}

/** The archive's events together with those of the feeds that it does not cover, each once. */
export class MergedReader {
  constructor(
    private readonly archive: ArchiveReader,
    private readonly limits: ScanLimits,
  ) {}

  async page(plan: ArchivePlan, filter: EventFilter, request: PageRequest): Promise<EventPage<DeskEvent>> {
    const { arrival, asked, cursor } = request.cursor
      ? parseCursor(request.cursor)
      : {
          arrival: undefined,
          asked: plan.feeds.map((feed) => Number(plan.uncovered.includes(feed))).join(""),
          cursor: null,
        };
    const begun = { ...plan, uncovered: plan.feeds.filter((_, index) => asked[index] === "1") };
    const snapshot = await this.archive.snapshot(arrival);
    const feeds = [...this.providerFeeds(begun, filter, snapshot), this.archiveFeed(plan.inView, snapshot)];

    const page = await scanFeeds(feeds, filter, { ...request, cursor }, this.limits);
    return {
      ...page,
      nextCursor: page.nextCursor && ["m", snapshot.arrival, asked, page.nextCursor].join("."),
      withArchive: true,
      warnings: uniqueWarnings([...page.warnings, ...this.archive.warningsOf(begun)]),
    };
  }

  async stats(plan: ArchivePlan, filter: EventFilter): Promise<EventStats> {
    const counts = await this.count(plan, filter, (unstored) =>
      this.archive.stats(
        plan,
        unstored.map(({ row }) => row),
      ),
    );
    return { ...counts, servedBy: "live" };
  }

  values(plan: ArchivePlan, filter: EventFilter, field: string): Promise<TopValues> {
    return this.count(plan, filter, (unstored) => this.archive.values(plan, field, unstored));
  }

  /** Counts all of the archive's matches, and as many of the providers' as a live count reads. */
  private async count<Counts extends Pick<EventStats, "complete" | "warnings">>(
    plan: ArchivePlan,
    filter: EventFilter,
    countWith: (unstored: DeskEvent[]) => Promise<Counts>,
  ): Promise<Counts> {
    const feeds = plan.uncovered.map((feed) => providerFeed(feed, filter));
    const live = await readForCounting((request) => scanFeeds(feeds, filter, request, this.limits)).catch(
      (error: unknown) => asWarning(error, feeds),
    );
    const snapshot = await this.archive.snapshot();
    const unstored = await snapshot.lacking(live.data);
    const counts = await countWith(unstored);
    // An event that was stored during the count is in it twice.
    const isExact = unstored.length === 0 || snapshot.arrival === (await this.archive.snapshot()).arrival;

    const warnings = [...live.warnings, ...counts.warnings];
    const complete = counts.complete && isExact && !live.nextCursor && warnings.length === 0;
    if (live.nextCursor) warnings.push(NOT_ALL_COUNTED);
    return { ...counts, complete, warnings };
  }

  private providerFeeds(plan: ArchivePlan, filter: EventFilter, snapshot: ArchiveSnapshot): ScannedFeed[] {
    return plan.uncovered.map((planned) => {
      const feed = providerFeed(planned, filter);
      return {
        ...feed,
        async read(...request) {
          const page = await feed.read(...request);
          return { ...page, matches: await snapshot.lacking(page.matches) };
        },
      };
    });
  }

  private archiveFeed(inView: EventFilter, snapshot: ArchiveSnapshot): ScannedFeed {
    return {
      account: "",
      source: "",
      label: "The archive",
      read: async ({ fromMs, toMs }, cursor, limit) => {
        const times = { fromMs: Math.max(fromMs ?? 0, snapshot.keepsFromMs), toMs };
        const page = await readPage(this.archive, { ...inView, ...times }, { limit, cursor }, loadEvents);
        const { data: events, nextCursor: nextToken, cursorAfter: tokenAfter } = page;
        return { events, matches: await snapshot.held(events), malformed: 0, nextToken, tokenAfter };
      },
    };
  }
}

const NOT_ALL_COUNTED: Warning = {
  account: "",
  source: "",
  code: "backfilling",
  message: "The archive does not have all of these events, and only the newest of the others were counted.",
};

function parseCursor(text: string) {
  const [, arrival, asked, cursor] = CURSOR.exec(text) ?? [];
  if (!asked || !cursor) throw badCursor();
  return { arrival: Number(arrival), asked, cursor };
}

/** With every provider down, the archive's counts are still worth having. */
function asWarning(error: unknown, [feed]: ScannedFeed[]) {
  if (!feed || !isDeskError(error) || error.status < 500) throw error;
  const { code, message } = error;
  return {
    data: [],
    nextCursor: null,
    warnings: [{ account: feed.account, source: feed.source, code, message }],
  };
}
