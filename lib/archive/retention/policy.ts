// A shorter retention hides older events at once, but deletes them only after a grace period, so that a mistyped
// setting can be undone. Throughout, a retention of null days keeps everything.
import { readFact, saveFact } from "@/lib/archive/facts";
import { isReportFeed, listFeedStates } from "@/lib/archive/sync/feed-state";
import type { Sql } from "@/lib/db/tables";
import { DAY_MS } from "@/lib/model/time/time-units";

const FACT = "retention";
const GRACE_MS = DAY_MS;

export interface RetentionPolicy {
  /** The setting, which decides what is in view. */
  days: number | null;
  /** Set from when the setting is shortened until the events that it hides have been deleted. */
  grace: { formerDays: number | null; endsMs: number } | null;
}

export function isShorter(days: number | null, than: number | null): boolean {
  return (days ?? Infinity) < (than ?? Infinity);
}

/** The time of the oldest event that a retention takes in. */
export function cutoffMs(days: number | null): number {
  return days === null ? 0 : Math.max(0, Date.now() - days * DAY_MS);
}

/** The retention that decides what is stored and deleted: during a grace period, still the former one. */
export function storedDays({ days, grace }: RetentionPolicy): number | null {
  return grace && Date.now() < grace.endsMs ? grace.formerDays : days;
}

/** The policy once the setting is `days`. */
export function withSetting(policy: RetentionPolicy, days: number | null): RetentionPolicy {
  if (days === policy.days) return policy;
  const formerDays = policy.grace ? policy.grace.formerDays : policy.days;
  return { days, grace: isShorter(days, formerDays) ? { formerDays, endsMs: Date.now() + GRACE_MS } : null };
}

export const readSavedPolicy = (db: Sql) => readFact<RetentionPolicy>(db, FACT);
export const savePolicy = (tx: Sql, policy: RetentionPolicy) => saveFact(tx, FACT, policy);

/** Starts a grace period afresh, if one was running. A backup's has usually run out by the time it is restored. */
export async function renewGrace(tx: Sql): Promise<void> {
  const saved = await readSavedPolicy(tx);
  if (saved?.grace)
    await savePolicy(tx, { ...saved, grace: { ...saved.grace, endsMs: Date.now() + GRACE_MS } });
}

/** The policy that the database was last served under. `days` is the answer for one that is still empty. */
export async function readLastPolicy(db: Sql, days: number | null): Promise<RetentionPolicy> {
  const saved = await readSavedPolicy(db);
  if (saved) return saved;
  // The first release saved no policy, but each feed notes the retention that it was read under.
  const noted = (await listFeedStates(db)).flatMap(({ account, state: { basis } }) =>
    basis && !isReportFeed(account) ? [basis.retentionDays] : [],
  );
  if (noted.length > 0) return { days: noted.reduce((a, b) => (isShorter(a, b) ? b : a)), grace: null };
  const imported = await db.selectFrom("events").select("id").limit(1).executeTakeFirst();
  return { days: imported ? null : days, grace: null };
}

/** The policy under this setting, whether or not a server has saved it yet. Reading it starts no grace period. */
export async function readPolicy(db: Sql, days: number | null): Promise<RetentionPolicy> {
  return days === null ? { days, grace: null } : withSetting(await readLastPolicy(db, days), days);
}
