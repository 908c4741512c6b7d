import { gapsOf, type FeedState, type Period } from "@/lib/archive/sync/feed-state";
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
  { fromMs, toMs }: Period,
  foundNothing: boolean,
): Warning[] {
  const when = (ms: number) => formatDateTime(ms, zone);
  return feeds.flatMap(({ account, source: { format }, state }) => {
    const warn = (code: string, message: string) => ({
      account: account.name,
      source: format.source,
      code,
      message,
    });
    const cause = state.error ? ` ${state.error.message}` : "";
    if (!state.backfilled) {
      return [
        warn(state.error?.code ?? "backfilling", `${format.label} has not been copied in full yet.${cause}`),
      ];
    }

    const warnings = gapsOf(state)
      .filter((gap) => gap.fromMs < toMs && gap.toMs > fromMs)
      .map((gap) =>
        warn(
          "gap",
          `${format.label} events from ${when(gap.fromMs)} to ${when(gap.toMs)} were not copied in time, and it no longer has them.`,
        ),
      );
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
