import type { Sql } from "@/lib/db/tables";

export interface Period {
  fromMs: number;
  toMs: number;
}

/** Where the sync of one account's source stands. */
export interface FeedState {
  /** Whether one walk through all that the provider has, with the present key, has been finished. */
  backfilled: boolean;
  /** The periods read whole, oldest first and apart. What lies between two of them was missed. */
  periods: Period[];
  lastSuccessMs: number | null;
  /** The last attempt's failure, in our own words. */
  error: { code: string; message: string; sinceMs: number } | null;
}

export const NEVER_SYNCED: FeedState = { backfilled: false, periods: [], lastSuccessMs: null, error: null };

/** A lookup of every feed's state. */
export async function readFeedStates(db: Sql): Promise<(account: string, source: string) => FeedState> {
  const rows = await db.selectFrom("feeds").selectAll().execute();
  return (account, source) => {
    const state = rows.find((row) => row.account === account && row.source === source)?.state;
    return state ? (JSON.parse(state) as FeedState) : NEVER_SYNCED;
  };
}

export function gapsOf({ periods }: FeedState): Period[] {
  return periods
    .slice(1)
    .map((period, index) => ({ fromMs: periods[index]?.toMs ?? 0, toMs: period.fromMs }));
}
