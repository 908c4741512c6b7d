import type { Sql } from "@/lib/db/tables";
import type { Mode } from "@/lib/model/events/event";
import type { Health } from "@/lib/providers/http/traffic";

export interface Period {
  fromMs: number;
  toMs: number;
}

/** One pass through a source's list, from its newest event back to `fromMs`. `toMs` is when it began. */
export interface Walk extends Period {
  token: string | null;
  /** Where it goes on from, once the provider has forgotten a token. */
  beforeMs: number | null;
  /** The oldest event read so far. */
  reached: { id: string; createdMs: number } | null;
  malformed: number;
}

/** Where the sync of one account's source stands. Its `lastSuccessMs` is when the last whole walk began. */
export interface FeedState extends Health {
  /** Whether one walk through all that the provider has, with the present key, has been finished. */
  backfilled: boolean;
  backfillEvents: number;
  /** The periods read whole, oldest first and apart. What lies between two of them was missed. */
  periods: Period[];
  /** The settings that it was read under. */
  basis: { keyHash: string; mode: Mode | null; retentionDays: number | null } | null;
  /** A walk that is not finished. */
  walk: Walk | null;
  /** The time of the newest event that the source has listed. */
  newestMs: number | null;
  malformed: { count: number; lastSeenMs: number } | null;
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
  answered: 0,
};

/** A lookup of every feed's state. */
export async function readFeedStates(db: Sql): Promise<(account: string, source: string) => FeedState> {
  const rows = await db.selectFrom("feeds").selectAll().execute();
  return (account, source) => {
    const state = rows.find((row) => row.account === account && row.source === source)?.state;
    return { ...NEVER_SYNCED, ...(JSON.parse(state ?? "{}") as Partial<FeedState>) };
  };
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

/** Joins periods that touch, and cuts off what is no longer kept. One cut to nothing stays, to mark a gap after it. */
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
