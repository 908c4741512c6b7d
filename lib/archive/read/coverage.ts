import { readOutdatedBelow } from "@/lib/archive/derive/progress";
import { gapsOf, type FeedState, type Period } from "@/lib/archive/sync/feed-state";
import { sortKeyAt } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { Warning } from "@/lib/model/events/reader";
import { STALE_AFTER_MS } from "@/lib/model/events/status";
import type { EventFilter } from "@/lib/model/search/filter";
import { formatDateTime } from "@/lib/model/time/time-text";
import type { Feed } from "@/lib/providers/feeds";

export type HeldFeed = Feed & { state: FeedState };

/** What the archive knows that it may lack of these feeds, within the time that an answer accounts for. */
export function coverageWarnings(
  feeds: HeldFeed[],
  { zone }: EventFilter,
  period: Period,
  foundNothing: boolean,
): Warning[] {
  const when = (ms: number) => formatDateTime(ms, zone);
  const { toMs } = period;
  return feeds.flatMap((feed) => {
    const { state } = feed;
    const { format } = feed.source;
    const warn = (code: string, message: string) => warningAbout(feed, code, message);
    if (feed.context) {
      return [
        warn(
          "webhooks_only",
          `Of the connected account ${feed.context}, this has only the ${format.label} events that came by webhook or import.`,
        ),
      ];
    }
    const cause = state.error ? ` ${state.error.message}` : "";
    if (!state.backfilled) {
      return [
        warn(state.error?.code ?? "backfilling", `${format.label} has not been copied in full yet.${cause}`),
      ];
    }

    const warnings = gapWarnings(feed, zone, period);
    const heldFromMs = state.periods[0]?.fromMs ?? 0;
    if (foundNothing && toMs <= heldFromMs) {
      warnings.push(
        warn(
          "before_archive",
          `The archive holds ${format.label} events from ${when(heldFromMs)}. Earlier ones are there only if they were imported.`,
        ),
      );
    }
    const heldToMs = state.periods.at(-1)?.toMs ?? 0;
    if (toMs > heldToMs && (state.error || Date.now() - heldToMs > STALE_AFTER_MS)) {
      warnings.push(
        warn(
          "stale",
          `The archive is stale: ${format.label} events after ${when(heldToMs)} may be missing.${cause}`,
        ),
      );
    }
    return warnings;
  });
}

/** Stretches that neither the archive nor the provider has. */
export function gapWarnings(feed: HeldFeed, zone: string, { fromMs, toMs }: Period): Warning[] {
  const when = (ms: number) => formatDateTime(ms, zone);
  return gapsOf(feed.state)
    .filter((gap) => gap.fromMs < toMs && gap.toMs > fromMs)
    .map((gap) =>
      warningAbout(
        feed,
        "gap",
        `${feed.source.format.label} events from ${when(gap.fromMs)} to ${when(gap.toMs)} were not copied in time, and it no longer has them.`,
      ),
    );
}

/** Whether a rebuild has yet to reach events from this time on. */
export async function rebuildWarnings(db: Sql, fromMs: number | null): Promise<Warning[]> {
  const below = await readOutdatedBelow(db);
  if (below === null || sortKeyAt(fromMs ?? 0) > below) return [];
  const message =
    "Eventdesk is bringing its stored events up to date. Until that is done, searches and counts may miss older ones.";
  return [{ account: "", source: "", code: "rebuilding", message }];
}

function warningAbout({ account, source }: Feed, code: string, message: string): Warning {
  return { account: account.name, source: source.format.source, code, message };
}
