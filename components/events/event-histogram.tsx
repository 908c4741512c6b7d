import { memo, useCallback, useEffect, useRef } from "react";
import { BarChart } from "@/components/chart/bar-chart";
import { useStatus } from "@/lib/client/api/use-status";
import { valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { filterQuery } from "@/lib/client/url/view-params";
import type { EventStats } from "@/lib/model/events/stats";

interface EventHistogramProps {
  stats: EventStats;
  onZoom: (fromMs: number, toMs: number) => void;
}

/** Passes on only what the chart depends on, so that stepping through events does not draw it again. */
export default function EventHistogram({ stats, onZoom }: EventHistogramProps) {
  const { params } = useView();
  const latestZoom = useRef(onZoom);
  useEffect(() => void (latestZoom.current = onZoom));
  const zoom = useCallback((fromMs: number, toMs: number) => latestZoom.current(fromMs, toMs), []);
  return <Chart stats={stats} filter={String(filterQuery(params))} onZoom={zoom} />;
}

const Chart = memo(function Chart({ stats, filter, onZoom }: EventHistogramProps & { filter: string }) {
  const params = new URLSearchParams(filter);
  const { buckets, histogram, countedBackTo } = stats;
  const isChosen = (name: "account" | "source", value: string) =>
    !params.has(name) || valuesOf(params, name).includes(value);
  const gaps = (useStatus().data?.sources ?? [])
    .filter(({ account, source }) => isChosen("account", account) && isChosen("source", source))
    .flatMap((source) => source.gaps)
    .map(({ from, to }) => ({ fromMs: Date.parse(from), toMs: Date.parse(to) }));
  return (
    <BarChart
      low
      label="Events over time"
      buckets={buckets}
      series={[
        { unit: "failed", values: histogram.map(({ failures }) => failures), className: "bg-failure-solid" },
        {
          unit: "other",
          values: histogram.map(({ count, failures }) => count - failures),
          className: "bg-muted/35",
        },
      ]}
      gaps={gaps}
      unreadBeforeMs={countedBackTo ? Date.parse(countedBackTo) : undefined}
      onZoom={onZoom}
    />
  );
});
