import { groupBy } from "es-toolkit";
import { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, PageRequest, Warning } from "@/lib/model/events/reader";
import type { EventFilter } from "@/lib/model/search/filter";
import { plural } from "@/lib/model/text/plain-words";
import { openCursor, sealCursor } from "@/lib/providers/cursor";
import { checkNames, planFeeds } from "@/lib/providers/feeds";
import type { Account } from "@/lib/providers/provider";
import { FeedStream } from "./feed-stream";
import { mergeNewest, SCAN_LIMITS } from "./merge";
import { scanStateSchema, type FeedPosition } from "./position";
import { providerFeed, type ScannedFeed } from "./scanned-feed";

/** One page of matching events, straight from the providers. */
export async function scanPage(
  accounts: Account[],
  filter: EventFilter,
  request: PageRequest,
  limits = SCAN_LIMITS,
): Promise<EventPage<DeskEvent>> {
  checkNames(accounts, filter);
  const { feeds, warnings } = planFeeds(accounts, filter);
  const scanned = feeds.map((feed) => providerFeed(feed, filter));
  const page = await scanFeeds(scanned, filter, request, limits);
  return { ...page, warnings: [...warnings, ...page.warnings] };
}

/** One page of several feeds' matches, merged by time. */
export async function scanFeeds(
  feeds: ScannedFeed[],
  filter: EventFilter,
  { limit, cursor }: PageRequest,
  limits = SCAN_LIMITS,
): Promise<EventPage<DeskEvent>> {
  const view = [filter.key, ...feeds.map(({ account, source }) => account + source)].join();
  const { range, positions } = cursor
    ? openCursor(scanStateSchema, cursor, view)
    : { range: { fromMs: filter.fromMs, toMs: filter.toMs }, positions: feeds.map(() => ({ token: null })) };
  const streams = feeds.map((feed, index) => new FeedStream(feed, positions[index] ?? null, range));

  const data = await mergeNewest(streams, limit, limits);
  throwIfAllFailed(streams);

  // A failed source is tried again on later pages, but cannot keep a list going on its own: it might never end.
  const going = streams.filter((stream) => !stream.failure || stream.pagesRead > 0);
  const left = going.flatMap((stream) => stream.position ?? []);
  return {
    data,
    nextCursor: left.length ? sealCursor({ range, positions: streams.map((s) => s.position) }, view) : null,
    servedBy: "live",
    warnings: streams.flatMap(warningsOf),
    searchedBackTo: searchedBackTo(left),
  };
}

function throwIfAllFailed(streams: FeedStream[]): void {
  if (streams.some((stream) => stream.pagesRead > 0)) return;
  const failed = streams.filter((stream) => stream.failure);
  const first = failed[0]?.failure;
  if (!first) return;
  // An account's sources mostly fail alike, and its advice is needed once.
  const alike = groupBy(failed, ({ feed, failure }) => `${feed.account} ${failure?.code}`);
  throw new DeskError(
    first.code,
    Object.values(alike)
      .map(([one]) => one?.failure?.message)
      .join(" "),
  );
}

function warningsOf({ feed, failure, malformed, wasFailing, pagesRead }: FeedStream): Warning[] {
  const { account, label, source } = feed;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string) => warnings.push({ account, source, code, message });
  if (failure) warn(failure.code, failure.message);
  else if (wasFailing && pagesRead > 0) {
    warn(
      "source_recovered",
      `${label} is answering again, so its events here can be newer than earlier pages.`,
    );
  }
  if (malformed) {
    const entries = plural(malformed, "event");
    warn(
      "malformed_event",
      `${label} sent ${entries} that could not be read. Look in its dashboard if one is missing.`,
    );
  }
  return warnings;
}

function searchedBackTo(positions: FeedPosition[]): string | null {
  const newestUnreadMs = Math.max(...positions.map((position) => position.frontierMs ?? Infinity));
  return Number.isFinite(newestUnreadMs) ? new Date(newestUnreadMs).toISOString() : null;
}
