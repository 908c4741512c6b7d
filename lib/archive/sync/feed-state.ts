import type { Sql } from "@/lib/db/tables";
import type { Mode } from "@/lib/model/events/event";
import type { Health } from "@/lib/providers/http/traffic";

export interface Period {
  fromMs: number;
  toMs: number;
}

/** One pass through a source's list, from its newest event back to `fromMs`. `toMs` is when it began. */
export interface Walk extends Period {
  /** The provider's way to the next page. Null for the first. */
  token: string | null;
  /** Set once a token has expired: the walk then asks for the events before this time. */
  beforeMs: number | null;
  /** The oldest event read so far. */
  reached: { id: string; createdMs: number } | null;
  /** How many entries could not be read as events. */
  malformed: number;
}

/** The settings that decide which events a sync can reach. */
export interface SyncSettings {
  keyHash: string;
  mode: Mode | null;
  /** How far back events are stored. During a retention's grace period that is further than the setting says. */
  retentionDays: number | null;
}

/** Where the sync of one account's source stands. Its `lastSuccessMs` is when the last whole walk began. */
export interface FeedState extends Health {
  /** Whether one walk through all that the provider has, with the present key, has been finished. */
  backfilled: boolean;
  /** How many events the backfill has read. */
  backfillEvents: number;
  /** The periods read whole, oldest first and apart. What lies between two of them was missed. */
  periods: Period[];
  /** The settings that the feed was last read under. Null before its first sync. */
  basis: SyncSettings | null;
  /** A walk that is not finished. */
  walk: Walk | null;
  /** The time of the newest event that the source has listed. */
  newestMs: number | null;
  malformed: { count: number; lastSeenMs: number } | null;
  /** When a walk last found an event that no webhook had brought, or else when the first one ended. */
  missedMs: number | null;
  /** The number of the last request to sync that has been dealt with. */
  answered: number;
}

export const NEVER_SYNCED: FeedState = {
  backfilled: false,
  backfillEvents: 0,
  periods: [],
  lastSuccessMs: null,
  error: null,
  basis: null,
  walk: null,
  newestMs: null,
  malformed: null,
  missedMs: null,
  answered: 0,
};

const REPORTS = " reports";

/** With the archive off, meter reports are polled under this name, so that an archive turned on later still backfills. */
export const reportFeedName = (account: string) => account + REPORTS;
export const isReportFeed = (name: string) => name.endsWith(REPORTS);

export async function listFeedStates(
  db: Sql,
): Promise<{ account: string; source: string; state: FeedState }[]> {
  const rows = await db.selectFrom("feeds").selectAll().execute();
  return rows.map((row) => ({
    ...row,
    state: { ...NEVER_SYNCED, ...(JSON.parse(row.state) as Partial<FeedState>) },
  }));
}

/** A lookup of every feed's state. */
export async function readFeedStates(db: Sql): Promise<(account: string, source: string) => FeedState> {
  const feeds = await listFeedStates(db);
  return (account, source) =>
    feeds.find((feed) => feed.account === account && feed.source === source)?.state ?? NEVER_SYNCED;
}

export async function hasFeedState(db: Sql, account: string, source: string): Promise<boolean> {
  const feed = db
    .selectFrom("feeds")
    .select("account")
    .where((row) => row.and({ account, source }));
  return (await feed.executeTakeFirst()) !== undefined;
}

export async function saveFeedState(
  tx: Sql,
  account: string,
  source: string,
  feed: FeedState,
): Promise<void> {
  const state = JSON.stringify(feed);
  await tx
    .insertInto("feeds")
    .values({ account, source, state })
    .onConflict((conflict) => conflict.columns(["account", "source"]).doUpdateSet({ state }))
    .execute();
}

export function gapsOf({ periods }: Pick<FeedState, "periods">): Period[] {
  return periods
    .slice(1)
    .map((period, index) => ({ fromMs: periods[index]?.toMs ?? 0, toMs: period.fromMs }));
}

/**
 * Joins periods that touch, and cuts off what lies before `keepsFromMs`. A period that is cut off entirely stays as an
 * empty one, since otherwise the gap after it would look like the time before the archive began.
 */
export function joinPeriods(periods: Period[], keepsFromMs: number): Period[] {
  const joined: Period[] = [];
  for (const period of periods.toSorted((a, b) => a.fromMs - b.fromMs)) {
    const [fromMs, toMs] = [Math.max(period.fromMs, keepsFromMs), Math.max(period.toMs, keepsFromMs)];
    const last = joined.at(-1);
    if (last && fromMs <= last.toMs) last.toMs = Math.max(last.toMs, toMs);
    else joined.push({ fromMs, toMs });
  }
  return joined;
}
