import type { Tone } from "@/lib/model/events/event";
import { STALE_AFTER_MS, type SourceStatus, type Status } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { formatAge } from "@/lib/model/time/time-text";

export interface Health {
  tone: Tone;
  text: string;
  /** The same in a word, for a phone. */
  word: string;
}

export function isCopying({ backfill, error }: SourceStatus): boolean {
  return backfill?.done === false && !error;
}

/** Whether the first copy is over, so that the archive answers lists and counting costs no provider reads. */
export function isArchiveReady(status: Status | undefined): boolean {
  const sources = status?.sources ?? [];
  return sources.some(({ backfill }) => backfill?.done) && !sources.some(isCopying);
}

/** Changes when a list may have. Not with each page of the first copy, as lists take in the provider's events then. */
export function archiveVersion(status: Status | undefined): string | null {
  if (!status) return null;
  const sources = status.sources.map(({ backfill, error, gaps }) => [
    backfill?.done,
    error?.code,
    gaps.length,
  ]);
  return JSON.stringify([
    sources,
    Boolean(status.rebuild),
    isArchiveReady(status) && [status.events, status.pendingDetails],
  ]);
}

/** The worst that can be said of these sources. */
export function healthOf(sources: SourceStatus[], nowMs: number): Health {
  const failing = sources.filter(({ error }) => error);
  if (failing.length > 0) {
    const which = sources.length === 1 ? "Sync" : plural(failing.length, "source");
    return { tone: "failure", text: `${which} failing`, word: "Failing" };
  }
  if (sources.some(isCopying)) {
    return { tone: "neutral", text: `Copying history${progressOf(sources)}`, word: "Copying" };
  }
  const syncedMs = Math.min(nowMs, ...sources.map(({ lastSuccess }) => Date.parse(lastSuccess ?? "") || 0));
  const ageMs = nowMs - syncedMs;
  const age = ageMs < 60_000 ? `${Math.floor(ageMs / 1000)} s ago` : formatAge(syncedMs, nowMs);
  if (sources.some(({ slowed }) => slowed?.cause === "budget") && syncedMs)
    return { tone: "attention", text: `Slowed: synced ${age}`, word: "Slowed" };
  if (ageMs <= STALE_AFTER_MS) return { tone: "success", text: `Synced ${age}`, word: "Synced" };
  return { tone: "attention", text: syncedMs ? `Stale: synced ${age}` : "Not synced yet", word: "Stale" };
}

/** The slowest source's share where each tells one, and otherwise the count. */
function progressOf(sources: SourceStatus[]): string {
  const fractions = sources.filter(isCopying).map(({ backfill }) => backfill?.fraction ?? NaN);
  const slowest = Math.min(...fractions);
  if (slowest >= 0) return ` · ${Math.floor(slowest * 100)}%`;
  const events = sources.reduce((total, { backfill }) => total + (backfill?.events ?? 0), 0);
  return events > 0 ? ` · ${plural(events, "event")}` : "";
}
