import { Undo2 } from "lucide-react";
import { lazy, Suspense, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { useStats } from "@/lib/client/api/use-stats";
import { useStatus } from "@/lib/client/api/use-status";
import { useView } from "@/lib/client/url/use-view";
import { useZoom } from "@/lib/client/url/use-zoom";
import type { ViewChanges } from "@/lib/client/url/view-params";
import type { EventStats } from "@/lib/model/events/stats";
import { TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { plural } from "@/lib/model/text/plain-words";

const loadHistogram = () => import("./event-histogram");
const EventHistogram = lazy(loadHistogram);

interface EventCountsProps {
  list: EventListState;
  listedAt: string | undefined;
}

/** Why there will be no counts for now. */
function useWhyNoCounts({ list, listedAt }: EventCountsProps): string | null {
  const status = useStatus();
  if (listedAt) return null;
  if (list.pages.length === 0) return list.error && "There is no list to count.";
  if (!status.data) return status.error && "Counts are not available at the moment.";
  return "Counts and a chart appear once the archive has its first copy.";
}

/** The totals and the histogram. Its height is fixed, so that the table stays put while they load. */
export function EventCounts({ list, listedAt }: EventCountsProps) {
  const whyNoCounts = useWhyNoCounts({ list, listedAt });
  const { data: stats, error, refetch } = useStats(listedAt);
  const { zoom, reset } = useUndoableZoom();
  // Loads the chart's code while the counts load. If that fails, drawing the chart fails too and shows the error.
  useEffect(() => void loadHistogram().catch(() => {}), []);
  const loading = <Skeleton className="mt-2 h-22" />;
  return (
    <section aria-label="Counts" className="h-33 shrink-0 px-4 text-sm sm:px-5 [@media(height<34rem)]:hidden">
      {whyNoCounts || error ? (
        <p className="bg-subtle text-muted flex h-30 flex-col items-center justify-center gap-2 rounded-md px-4 text-center">
          {whyNoCounts ?? `The events could not be counted. ${error?.message}`}
          {!whyNoCounts && <Button onClick={() => refetch()}>Count again</Button>}
        </p>
      ) : (
        <>
          <div className="flex h-6 items-center justify-between gap-2">
            {stats ? <Totals stats={stats} /> : <Skeleton className="h-4 w-44" />}
            {reset && (
              <Button variant="quiet" className="-mr-1.5" onClick={reset}>
                <Undo2 aria-hidden /> Reset zoom
              </Button>
            )}
          </div>
          <Suspense fallback={loading}>
            {stats ? <EventHistogram stats={stats} onZoom={zoom} /> : loading}
          </Suspense>
        </>
      )}
    </section>
  );
}

function Totals({ stats: { total, failures, complete, countedBackTo } }: { stats: EventStats }) {
  if (!complete && total === 0) return <p className="text-muted">Nothing to count in what could be read</p>;
  return (
    <p className="text-muted leading-none">
      {!complete && "At least "}
      <strong className="text-ink font-semibold">{plural(total, "event")}</strong> ·{" "}
      {plural(failures, "failure")}
      {countedBackTo && (
        <>
          , counted back to <Time iso={countedBackTo} />
        </>
      )}
    </p>
  );
}

/** `reset` restores the time filter from before the first zoom. It is null unless a zoom set the present one. */
function useUndoableZoom() {
  const { params, update } = useView();
  const zoomTo = useZoom();
  const [trail, setTrail] = useState<{ startsMs: number[]; before: ViewChanges } | null>(null);
  const zoomed = trail?.startsMs.includes(Date.parse(params.get("from") ?? "")) ? trail : null;

  function zoom(fromMs: number, toMs: number) {
    const before = Object.fromEntries(TIME_BOUND_NAMES.map((name) => [name, params.getAll(name)]));
    setTrail({ startsMs: [...(zoomed?.startsMs ?? []), fromMs], before: zoomed?.before ?? before });
    zoomTo(fromMs, toMs);
  }

  function reset() {
    if (zoomed) update(zoomed.before);
    setTrail(null);
  }
  return { zoom, reset: zoomed && reset };
}
