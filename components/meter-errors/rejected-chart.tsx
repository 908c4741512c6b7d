import { BarChart } from "@/components/chart/bar-chart";
import { mayOmitEvents } from "@/lib/client/api/warnings";
import { useZoom } from "@/lib/client/url/use-zoom";
import type { MeterOverview, ProblemDetail } from "@/lib/model/meter-errors/triage";

export function RejectedChart({
  answer,
  values,
}: {
  answer: MeterOverview | ProblemDetail;
  values: number[];
}) {
  const { buckets, complete, progress, warnings } = answer;
  const readBackTo = !warnings.some(mayOmitEvents) && progress?.searchedBackTo;
  return (
    <BarChart
      label="Rejected usage over time"
      buckets={buckets}
      series={[{ unit: "rejected", values, className: "bg-failure-solid" }]}
      unreadBeforeMs={complete ? undefined : readBackTo ? Date.parse(readBackTo) : Infinity}
      onZoom={useZoom()}
    />
  );
}
