import type { EventStore } from "@/lib/archive/write/store";
import { isDeskError } from "@/lib/model/desk-error";
import { parseFilter } from "@/lib/model/search/filter";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS, SECOND_MS } from "@/lib/model/time/time-units";
import type { Account, Source } from "@/lib/providers/provider";
import { joinPeriods, NEVER_SYNCED, type FeedState, type Walk } from "./feed-state";
import { walkFromMs } from "./schedule";

export interface SyncedFeed {
  account: Account;
  source: Source;
}

const PAGE_SIZE = 100;
// A source that does not say how long it keeps events is trusted for this long, and after that put to the test.
const TRUSTED_MS = 30 * DAY_MS;
const EVERYTHING = parseFilter(new URLSearchParams(), 0);

export function feedsOf(accounts: Account[]): SyncedFeed[] {
  return accounts.flatMap((account) => account.sources.map((source) => ({ account, source })));
}

/** The state under today's settings: another key, or a longer retention, calls for another backfill. */
export function underSettings(state: FeedState, { keyHash, mode }: Account, store: EventStore): FeedState {
  const { retentionDays } = store;
  const { basis: was, answered } = state;
  const basis = { keyHash, mode, retentionDays };
  if (was?.keyHash === keyHash && was.retentionDays === retentionDays) return state;
  if (was?.keyHash === keyHash && (retentionDays ?? Infinity) < (was.retentionDays ?? Infinity)) {
    return { ...state, basis };
  }
  // A new key of the same mode is most likely the same account's, whose gaps must not be forgotten.
  return { ...NEVER_SYNCED, basis, answered, periods: was?.mode === mode ? state.periods : [] };
}

export function beginWalk(state: FeedState, source: Source, store: EventStore, requested: boolean): Walk {
  const toMs = Date.now();
  const fromMs = Math.min(walkFromMs(state, requested, toMs), witnessMs(state, source) ?? Infinity);
  const place = { token: null, beforeMs: null, reached: null };
  return { fromMs: Math.max(fromMs, store.keepsFromMs), toMs, ...place, malformed: 0 };
}

/** Reads and stores one page. The state that it gives has no walk once that was the last. */
export async function stepWalk(
  state: FeedState,
  walk: Walk,
  source: Source,
  store: EventStore,
): Promise<FeedState> {
  const { fromMs, beforeMs, token, reached } = walk;
  const filter = { ...EVERYTHING, fromMs: fromMs || null, toMs: beforeMs };
  const page = await source
    .readPage({ filter, context: null, token, wanted: PAGE_SIZE, background: true })
    .catch((error: unknown) => {
      // Starting again from the same time would only come to the same place.
      if (isDeskError(error, "cursor_expired") && resumeBeforeMs(walk) !== beforeMs) return null;
      throw error;
    });
  if (!page) return { ...state, walk: { ...walk, token: null, beforeMs: resumeBeforeMs(walk) } };

  const { events, nextToken } = page;
  await store.add(events, {
    fetched: true,
    order: "listed",
    afterId: token && reached?.id,
    news: state.backfilled,
  });

  const [first, last] = [events[0], events.at(-1)];
  const malformed = walk.malformed + page.malformed;
  const unseen = events.filter(({ createdMs }) => token || createdMs < (reached?.createdMs ?? Infinity));
  const next = {
    ...walk,
    token: nextToken,
    reached: last ? { id: last.row.id, createdMs: last.createdMs } : reached,
    malformed,
  };
  const advanced = {
    ...state,
    error: null,
    walk: next,
    backfillEvents: state.backfillEvents + (state.backfilled ? 0 : unseen.length),
    newestMs: first ? Math.max(first.createdMs, state.newestMs ?? 0) : state.newestMs,
    malformed: page.malformed
      ? { count: Math.max(malformed, state.malformed?.count ?? 0), lastSeenMs: Date.now() }
      : state.malformed,
  };
  if (nextToken) return advanced;

  const period = { fromMs: coveredFromMs(state, next, source), toMs: walk.toMs };
  return {
    ...advanced,
    walk: null,
    backfilled: true,
    lastSuccessMs: walk.toMs,
    periods: joinPeriods([...state.periods, period], store.keepsFromMs),
  };
}

/** The earliest time that this walk can still find events of, or 0 if that is not known. */
export function walkFloorMs({ fromMs }: Walk, { keepsMs }: Source): number {
  return Math.max(fromMs, keepsMs === null ? 0 : Date.now() - keepsMs);
}

// The whole of the second reached is read again, since the page may have ended inside it.
function resumeBeforeMs({ reached, toMs }: Walk): number {
  return floorTo(reached?.createdMs ?? toMs, SECOND_MS) + SECOND_MS;
}

/** After a long absence, the time of an event from before it. If the source still lists that, it dropped nothing since. */
function witnessMs({ newestMs, lastSuccessMs }: FeedState, { keepsMs }: Source): number | null {
  if (keepsMs !== null || newestMs === null || lastSuccessMs === null) return null;
  return Date.now() - lastSuccessMs > TRUSTED_MS ? Math.min(newestMs, lastSuccessMs) : null;
}

function coveredFromMs(state: FeedState, walk: Walk, source: Source): number {
  const reachedMs = Math.min(walk.reached?.createdMs ?? Infinity, walk.toMs);
  // A witness older than we keep was not asked for, so its absence says nothing.
  const unproven = (witnessMs(state, source) ?? -1) >= walk.fromMs;
  return unproven ? reachedMs : Math.min(reachedMs, walkFloorMs(walk, source));
}
