import { sum } from "es-toolkit";
import { readRebuild } from "@/lib/archive/derive/progress";
import { readHeldAccounts } from "@/lib/archive/read/held-accounts";
import { countHeld, readHeldEndMs } from "@/lib/archive/retention/held-counts";
import { readPendingDeletion } from "@/lib/archive/retention/pending-deletion";
import { readPolicy } from "@/lib/archive/retention/policy";
import type { EventStore } from "@/lib/archive/write/store";
import type { Sql, Tables } from "@/lib/db/tables";
import type { FormerAccount, SourceStatus, Status } from "@/lib/model/events/status";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { Account, Source } from "@/lib/providers/provider";
import { countPendingDetails } from "./details";
import { gapsOf, joinPeriods, NEVER_SYNCED, readFeedStates, type FeedState } from "./feed-state";
import type { ReadBudgets } from "./read-budgets";
import { webhookSignal } from "./signals";
import type { Syncer } from "./syncer";
import { feedsOf, walkFloorMs, type SyncedFeed } from "./walk";

type OwnStatus = Omit<Status, "demo" | "storageProblem">;

const iso = (ms: number) => new Date(ms).toISOString();
const isoOrNull = (ms: number | null | undefined) => (typeof ms === "number" ? iso(ms) : null);
const todayMs = () => floorTo(Date.now(), DAY_MS);
const monthStartMs = () => todayMs() - 29 * DAY_MS;

/** With the archive off: what this process has seen since it started. */
export function proxyStatus(accounts: Account[]): OwnStatus {
  const sources = feedsOf(accounts).map((feed) => {
    const { lastSuccessMs, error } = feed.source.traffic;
    return sourceStatus(feed, { ...NEVER_SYNCED, lastSuccessMs, error }, []);
  });
  const archive = { database: null, syncedAt: null, events: null, pendingDetails: null, retentionDays: null };
  return { archive: false, ...archive, pendingDeletion: null, rebuild: null, formerAccounts: [], sources };
}

export async function archiveStatus(
  accounts: Account[],
  store: EventStore,
  syncer: Pick<Syncer, "signals" | "paceOf">,
  budgets: ReadBudgets,
): Promise<OwnStatus> {
  const { read, dialect } = store.db;
  const { retentionDays, keepsFromMs } = store;
  const [stateOf, events, pendingDeletion, rebuild, formerAccounts, pendingDetails, reads] =
    await Promise.all([
      readFeedStates(read),
      readHoldings(read, keepsFromMs),
      readPolicy(read, retentionDays).then((policy) => readPendingDeletion(read, policy)),
      readRebuild(read),
      readFormerAccounts(read, accounts, keepsFromMs),
      countPendingDetails(read),
      read.selectFrom("provider_reads").selectAll().where("day_ms", ">=", monthStartMs()).execute(),
    ]);
  const sources = feedsOf(accounts).map((feed) => {
    const [account, source] = [feed.account.name, feed.source.format.source];
    const saved = stateOf(account, source);
    const state = { ...saved, periods: joinPeriods(saved.periods, keepsFromMs) };
    const { cause, everyMs } = syncer.paceOf(feed, saved);
    const ledger = budgets.of(feed.account);
    const own = sourceStatus(
      feed,
      state,
      reads.filter((row) => row.account === account && row.source === source),
    );
    return {
      ...own,
      reads: { ...own.reads, allowance: ledger?.allowance ?? null },
      backfill: backfillOf(state, feed.source),
      readBudget: ledger?.budget ?? null,
      slowed: cause && { cause, everySeconds: everyMs === Infinity ? null : Math.round(everyMs / 1000) },
      lastWebhook: isoOrNull(syncer.signals.lastMs(webhookSignal(account, source))),
    };
  });
  const successes = sources.filter(({ error }) => !error).map(({ lastSuccess }) => lastSuccess);
  const syncedAt = successes.includes(null) ? null : (successes.sort()[0] ?? null);
  return {
    archive: true,
    database: dialect,
    syncedAt,
    events,
    pendingDetails,
    retentionDays,
    pendingDeletion,
    rebuild: rebuild && { fraction: rebuild.fraction, doneBackTo: isoOrNull(rebuild.doneBackToMs) },
    formerAccounts,
    sources,
  };
}

function sourceStatus(
  { account, source }: SyncedFeed,
  state: FeedState,
  saved: Tables["provider_reads"][],
): SourceStatus {
  const { error, malformed } = state;
  const days = [...source.traffic.readsByDay, ...saved.map((row) => [row.day_ms, row.reads] as const)];
  const readsSince = (fromMs: number) => sum(days.map(([dayMs, reads]) => (dayMs >= fromMs ? reads : 0)));
  return {
    account: account.name,
    source: source.format.source,
    label: source.format.label,
    mode: account.mode,
    lastSuccess: isoOrNull(state.lastSuccessMs),
    error: error && { code: error.code, message: error.message, since: iso(error.sinceMs) },
    backfill: null,
    reads: {
      today: readsSince(todayMs()),
      last30Days: readsSince(monthStartMs()),
      allowance: account.provider.readAllowance?.least ?? null,
    },
    periods: state.periods
      .filter(({ fromMs, toMs }) => fromMs < toMs)
      .map(({ fromMs, toMs }) => ({ from: isoOrNull(fromMs || null), to: iso(toMs) })),
    gaps: gapsOf(state).map(({ fromMs, toMs }) => ({ from: iso(fromMs), to: iso(toMs) })),
    malformed: malformed && { count: malformed.count, lastSeen: iso(malformed.lastSeenMs) },
    lastWebhook: null,
    readBudget: null,
    slowed: null,
  };
}

function backfillOf(state: FeedState, source: Source): SourceStatus["backfill"] {
  const { backfilled: done, backfillEvents: events, walk, periods } = state;
  if (done) return { done, events, backTo: isoOrNull(periods[0]?.fromMs || null), fraction: 1 };
  if (!walk?.reached) return { done, events, backTo: null, fraction: 0 };
  const floorMs = walkFloorMs(walk, source);
  const share = (walk.toMs - walk.reached.createdMs) / Math.max(walk.toMs - floorMs, 1);
  const fraction = floorMs === 0 ? null : Math.min(Math.max(share, 0), 1);
  return { done, events, backTo: iso(walk.reached.createdMs), fraction };
}

async function readHoldings(db: Sql, fromMs: number): Promise<Status["events"]> {
  const [held, oldestMs, newestMs] = await Promise.all([
    countHeld(db, fromMs),
    readHeldEndMs(db, fromMs, "oldest"),
    readHeldEndMs(db, fromMs, "newest"),
  ]);
  return { held, oldest: isoOrNull(oldestMs), newest: isoOrNull(newestMs) };
}

async function readFormerAccounts(db: Sql, accounts: Account[], fromMs: number): Promise<FormerAccount[]> {
  const keyless = (await readHeldAccounts(db)).filter(
    ({ name }) => !accounts.some((own) => own.name === name),
  );
  const counted = await Promise.all(
    keyless.map(async ({ name, mode }) => ({
      account: name,
      mode,
      events: await countHeld(db, fromMs, name),
    })),
  );
  return counted.filter(({ events }) => events > 0);
}
