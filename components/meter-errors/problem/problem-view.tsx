import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { RejectedChart } from "@/components/meter-errors/rejected-chart";
import { ScanFailure, ScanNotices } from "@/components/meter-errors/scan-state";
import { usePeriod, useProblem } from "@/components/meter-errors/use-meter-errors";
import { LoadingSection } from "@/components/objects/detail-parts";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/section";
import { EmptyState } from "@/components/ui/states";
import { useView } from "@/lib/client/url/use-view";
import { cleared, hasTimeBound } from "@/lib/client/url/view-params";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import type { ProblemDetail } from "@/lib/model/meter-errors/triage";
import { TIME_BOUND_NAMES } from "@/lib/model/search/filter";
import { ProblemActivity } from "./problem-activity";
import { ProblemAdvice } from "./problem-advice";
import { ProblemFacts } from "./problem-facts";
import { ProblemHeading } from "./problem-heading";
import { ProblemSamples } from "./problem-samples";

interface ProblemViewProps {
  id: string;
  as: "h1" | "h2";
  /** Goes above the heading. */
  children?: ReactNode;
  /** Goes under it. */
  lead?: ReactNode;
}

/** One problem, in one column or two as its box allows. It scrolls within that box. */
export function ProblemView({ id, as, children, lead }: ProblemViewProps) {
  const scan = useProblem(id);
  const { query } = usePeriod();
  const { answer: detail, error } = scan;
  const problem = detail?.problem;
  return (
    <div className="@container relative min-h-0 flex-1 overflow-y-auto">
      <div className="grid grid-cols-1 @4xl:min-h-full @4xl:grid-cols-2 @4xl:grid-rows-[auto_1fr]">
        <div className={problem ? undefined : "col-span-full"}>
          {children}
          <ProblemHeading id={id} as={as} detail={detail} />
          <div className="space-y-2 px-5 pb-4 empty:hidden">
            {detail && <ScanNotices scan={scan} filter={reportsOf(detail.key, query)} />}
          </div>
          {lead}
          {!detail && error && (
            <ScanFailure title="This problem could not be loaded" error={error} onRetry={scan.retry} />
          )}
          {!detail && !error && <LoadingSection title="Why, and how to fix it" />}
          {detail &&
            (problem ? <ProblemAdvice problem={problem} detail={detail} /> : <NoReports detail={detail} />)}
        </div>
        {problem && (
          <>
            <div className="@4xl:row-span-2 @4xl:border-l @4xl:*:border-t-0">
              <ProblemSamples detail={detail} csvPath={scan.csvPath} />
            </div>
            <div>
              <ProblemActivity id={id} />
              <Section title="Rejected over time">
                <RejectedChart answer={detail} values={problem.trend} />
              </Section>
              <ProblemFacts problem={problem} filter={reportsOf(problem, query)} />
            </div>
          </>
        )}
      </div>
    </div>
  );
}

function reportsOf(
  { account, mode, meterId, code, context }: ProblemKey,
  period: URLSearchParams,
): URLSearchParams {
  const filter = new URLSearchParams(period);
  for (const [name, value] of Object.entries({ account, mode, meter: meterId, code, context })) {
    if (value) filter.set(name, value);
  }
  return filter;
}

function NoReports({ detail: { complete, servedBy } }: { detail: ProblemDetail }) {
  const { params, update } = useView();
  if (!complete) return <EmptyState icon={SearchX} title="Nothing found so far" />;
  const timed = hasTimeBound(params);
  return (
    <EmptyState
      icon={SearchX}
      title={timed ? "No report names this problem in this period" : "No report names this problem"}
      action={timed && <Button onClick={() => update(cleared(TIME_BOUND_NAMES))}>Show any time</Button>}
    >
      {servedBy === "live" && "Stripe keeps reports for only 30 days."}
    </EmptyState>
  );
}
