import clsx from "clsx";
import { sumBy } from "es-toolkit";
import { CircleCheck, SearchX, TriangleAlert } from "lucide-react";
import { lazy, Suspense, type ReactNode } from "react";
import { NoMatches } from "@/components/filters/no-matches";
import { AlertFailure } from "@/components/meter-errors/triage/attention";
import { Notice } from "@/components/ui/notice";
import { SectionTitle } from "@/components/ui/section";
import { EmptyState, Skeleton } from "@/components/ui/states";
import { useView } from "@/lib/client/url/use-view";
import { filterQuery, givenValues } from "@/lib/client/url/view-params";
import { TRIAGE_FILTER_NAMES } from "@/lib/model/meter-errors/status";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { mismatchText } from "@/lib/model/meter-errors/wording/count-text";
import { RejectedChart } from "./rejected-chart";
import { ScanNotices } from "./scan-state";
import { SearchResult } from "./search-result";
import { reportsQuery, type Scan } from "./use-meter-errors";

const EventList = lazy(() =>
  import("@/components/events/event-list").then(({ EventList }) => ({ default: EventList })),
);

interface OverviewProps {
  scan: Scan;
  overview: MeterOverview;
  /** The table of problems. */
  children: ReactNode;
}

export function Overview({ scan, overview, children }: OverviewProps) {
  const { params } = useView();
  const { totals, problems, series } = overview;
  const mismatch = mismatchText(
    totals.errors,
    sumBy(problems, ({ errorCount }) => errorCount),
  );
  const searched = totals.reports > 0 && givenValues(params, "q").length > 0;
  return (
    <>
      <div className="space-y-3 px-4 pb-3 sm:px-5">
        {searched && <SearchResult overview={overview} />}
        {totals.reports > 0 && <Totals overview={overview} lesser={searched} />}
        <AlertFailure />
        <ScanNotices scan={scan} filter={params} />
        {mismatch && <Notice tone="neutral">{mismatch}</Notice>}
        {totals.errors > 0 && <RejectedChart answer={overview} values={series} />}
      </div>
      {problems.length > 0 ? children : <NoProblems overview={overview} />}
      {searched && (
        <section aria-label="Matching reports" data-own-keys className="flex h-80 flex-col">
          <div className="px-4 pt-6 pb-2.5 sm:px-5">
            <SectionTitle>Reports that match the search</SectionTitle>
          </div>
          <Suspense>
            <EventList query={reportsQuery(params)} />
          </Suspense>
        </section>
      )}
      {overview.servedBy === "live" && !overview.progress && (
        <p className="text-muted px-5 py-6 text-center text-xs">Stripe keeps reports for only 30 days.</p>
      )}
    </>
  );
}

function Totals({ overview, lesser }: { overview: MeterOverview; lesser: boolean }) {
  const { totals, problems, complete, reportsWithoutDetails } = overview;
  const meters = new Set(problems.flatMap(({ meterId }) => meterId ?? []));
  const partial = !complete || reportsWithoutDetails > 0;
  const figures = [
    { count: totals.errors, one: "usage event rejected", many: "usage events rejected", floor: partial },
    { count: problems.length, one: "problem", many: "problems", floor: partial },
    { count: meters.size, one: "meter affected", many: "meters affected", floor: partial },
    { count: totals.reports, one: "report", many: "reports", floor: !complete },
  ];
  return (
    <ul aria-label="Totals" className="grid grid-cols-2 gap-x-10 gap-y-3 pt-1 @xl:flex">
      {/* A zero would only mean that Stripe left the details out. */}
      {figures
        .filter(({ count }) => count > 0 || (!partial && problems.length > 0))
        .map(({ count, one, many, floor }) => (
          <li key={one} className="text-muted text-sm">
            <p>
              {floor && "at least "}
              <span className={clsx("text-ink font-semibold tracking-tight", !lesser && "text-2xl")}>
                {count.toLocaleString("en-US")}
              </span>
            </p>{" "}
            {count === 1 ? one : many}
          </li>
        ))}
    </ul>
  );
}

function NoProblems({ overview: { complete, reportsWithoutDetails, totals } }: { overview: MeterOverview }) {
  const { params } = useView();
  if (!complete) {
    return (
      <EmptyState icon={SearchX} title="Nothing found so far">
        Reports that have not been read may hold errors.
      </EmptyState>
    );
  }
  const byTriage = TRIAGE_FILTER_NAMES.some((name) => givenValues(params, name).length > 0);
  if (!byTriage && (reportsWithoutDetails > 0 || totals.errors > 0)) {
    return (
      <EmptyState icon={TriangleAlert} title="Details not available">
        Stripe reported rejected usage without saying what was wrong.
      </EmptyState>
    );
  }
  if (!byTriage && filterQuery(params).size === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No errors">
        Stripe has reported no rejected usage.
      </EmptyState>
    );
  }
  return (
    <NoMatches
      title="No errors match"
      searchHint="Stripe sends only a few samples with each report, so usage that is not found here may still have been rejected."
    />
  );
}

export function LoadingOverview() {
  return (
    <div role="status" aria-label="Loading meter errors" className="space-y-4 px-4 pt-1 sm:px-5">
      <Skeleton className="h-13 max-w-lg" />
      <Skeleton className="h-33" />
      {Array.from({ length: 6 }, (_, row) => (
        <Skeleton key={row} className="h-10" />
      ))}
    </div>
  );
}
