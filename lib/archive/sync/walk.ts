// A walk is one pass through a provider's list of events, a page at a time, from the newest back to a chosen time.
// The first walk, which takes all that the provider has, is the backfill. Later ones are polls.
import { partition } from "es-toolkit";
import { cutoffMs, isShorter } from "@/lib/archive/retention/policy";
import type { EventStore } from "@/lib/archive/write/store";
import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import { parseFilter } from "@/lib/model/search/filter";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS, SECOND_MS } from "@/lib/model/time/time-units";
import type { Account, Source, SourcePage } from "@/lib/providers/provider";
import { joinPeriods, NEVER_SYNCED, type FeedState, type SyncSettings, type Walk } from "./feed-state";
import { newsFromMs, walkFromMs } from "./schedule";

export interface SyncedFeed {
  account: Account;
  source: Source;
}

const PAGE_SIZE = 100;
// A source that does not say how long it keeps events is assumed to keep them at least this long.
const ASSUMED_KEEPS_MS = 30 * DAY_MS;
const EVERYTHING = parseFilter(new URLSearchParams(), 0);

export function feedsOf(accounts: Account[]): SyncedFeed[] {
  return accounts.flatMap((account) => account.sources.map((source) => ({ account, source })));
}

/**
 * Brings a feed's state in line with the present settings, and gives the same object if they have not changed. Another
 * key or a longer retention may reach events that we lack, so either starts another backfill.
 */
export function applySettings(state: FeedState, settings: SyncSettings): FeedState {
  const { basis: former, answered } = state;
  if (former?.keyHash === settings.keyHash) {
    if (settings.retentionDays === former.retentionDays) return state;
    if (isShorter(settings.retentionDays, former.retentionDays)) return { ...state, basis: settings };
  }
  // What was read, and what was missed, still holds for a new key of the same mode. Test and live events are apart.
  const periods = former?.mode === settings.mode ? state.periods : [];
  return { ...NEVER_SYNCED, basis: settings, answered, periods };
}

export function beginWalk(state: FeedState, source: Source, requested: boolean): Walk {
  const toMs = Date.now();
  const wantedFromMs = Math.min(
    walkFromMs(state, requested, toMs),
    lastSeenBeforeLongStopMs(state, source) ?? Infinity,
  );
  const fromMs = Math.max(wantedFromMs, storedFromMs(state));
  return { fromMs, toMs, token: null, beforeMs: null, reached: null, malformed: 0 };
}

/** Reads and stores the walk's next page. After the last page, the state that it gives has no walk. */
export async function stepWalk(
  state: FeedState,
  walk: Walk,
  source: Source,
  store: EventStore,
): Promise<FeedState> {
  const { fromMs, beforeMs, token } = walk;
  const filter = { ...EVERYTHING, fromMs: fromMs || null, toMs: beforeMs };
  const page = await source
    .readPage({ filter, context: null, token, wanted: PAGE_SIZE, background: true })
    .catch((error: unknown) => {
      // An expired token is replaced by a time, unless the walk has not got any further since the last one.
      if (isDeskError(error, "cursor_expired") && resumeBeforeMs(walk) !== beforeMs) return null;
      throw error;
    });
  if (!page) return { ...state, walk: { ...walk, token: null, beforeMs: resumeBeforeMs(walk) } };

  const added = await storePage(store, page.events, token && walk.reached?.id, newsFromMs(state));
  const missedMs = added > 0 ? Date.now() : (state.missedMs ?? Date.now());
  const advanced = { ...afterPage(state, walk, page), missedMs };
  if (page.nextToken) return advanced;

  const period = { fromMs: readWholeFromMs(state, advanced.walk, source), toMs: walk.toMs };
  return {
    ...advanced,
    walk: null,
    backfilled: true,
    lastSuccessMs: walk.toMs,
    periods: joinPeriods([...state.periods, period], storedFromMs(state)),
  };
}

/** The earliest time that this walk can still find events of, or 0 if that is not known. */
export function walkFloorMs({ fromMs }: Walk, { keepsMs }: Source): number {
  return Math.max(fromMs, keepsMs === null ? 0 : Date.now() - keepsMs);
}

function storedFromMs({ basis }: FeedState): number {
  return cutoffMs(basis?.retentionDays ?? null);
}

/** Events from `fromMs` on are stored as news, which may raise alerts, and the rest as history. Resolves to how many were new. */
async function storePage(
  store: EventStore,
  events: DeskEvent[],
  afterId: string | null | undefined,
  fromMs: number,
): Promise<number> {
  const [news, history] = partition(events, ({ createdMs }) => createdMs >= fromMs);
  const listed = { fetched: true, order: "listed" } as const;
  const first = await store.add(news, { ...listed, afterId, news: true });
  const rest = await store.add(history, { ...listed, afterId: news.at(-1)?.row.id ?? afterId });
  return first.added + rest.added;
}

/** Moves the walk past a page, and adds the page to the counts that the status shows. */
function afterPage(state: FeedState, walk: Walk, page: SourcePage): FeedState & { walk: Walk } {
  const { events, nextToken } = page;
  const { token, reached } = walk;
  const [first, last] = [events[0], events.at(-1)];
  const malformed = walk.malformed + page.malformed;
  // A page that was asked for by time, after a token expired, starts with events that have been counted.
  const uncounted = events.filter(({ createdMs }) => token || createdMs < (reached?.createdMs ?? Infinity));
  return {
    ...state,
    error: null,
    walk: {
      ...walk,
      token: nextToken,
      reached: last ? { id: last.row.id, createdMs: last.createdMs } : reached,
      malformed,
    },
    backfillEvents: state.backfillEvents + (state.backfilled ? 0 : uncounted.length),
    newestMs: first ? Math.max(first.createdMs, state.newestMs ?? 0) : state.newestMs,
    malformed: page.malformed
      ? { count: Math.max(malformed, state.malformed?.count ?? 0), lastSeenMs: Date.now() }
      : state.malformed,
  };
}

// The last second reached is read again in full, since the page may have ended in the middle of it.
function resumeBeforeMs({ reached, toMs }: Walk): number {
  return floorTo(reached?.createdMs ?? toMs, SECOND_MS) + SECOND_MS;
}

/**
 * After a long stop, a source that does not say how long it keeps events may have dropped some that we never saw. To
 * find out, the walk goes back to the last event that we did see: if that is still listed, so is everything after it.
 * This is that event's time, or null when there is no such doubt.
 */
function lastSeenBeforeLongStopMs(
  { newestMs, lastSuccessMs }: FeedState,
  { keepsMs }: Source,
): number | null {
  if (keepsMs !== null || newestMs === null || lastSuccessMs === null) return null;
  return Date.now() - lastSuccessMs > ASSUMED_KEEPS_MS ? Math.min(newestMs, lastSuccessMs) : null;
}

/** The time from which a finished walk is sure to have read every event. */
function readWholeFromMs(state: FeedState, walk: Walk, source: Source): number {
  const oldestReadMs = Math.min(walk.reached?.createdMs ?? Infinity, walk.toMs);
  // If the walk looked for the last event seen before a long stop, it vouches only for as far back as it found events.
  const lookedForLastSeen = (lastSeenBeforeLongStopMs(state, source) ?? -1) >= walk.fromMs;
  return lookedForLastSeen ? oldestReadMs : Math.min(oldestReadMs, walkFloorMs(walk, source));
}
