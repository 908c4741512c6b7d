"use client";

import clsx from "clsx";
import { ProblemPanel } from "@/components/meter-errors/problem/problem-panel";
import { useView } from "@/lib/client/url/use-view";
import { parseSort, sortProblems } from "@/lib/model/meter-errors/problem-order";
import { cleanValue } from "@/lib/model/text/typed-input";
import { MeterFilters } from "./meter-filters";
import { LoadingOverview, Overview } from "./overview";
import { ProblemTable } from "./problem-table";
import { ScanFailure } from "./scan-state";
import { useMeterOverview } from "./use-meter-errors";

export function MeterExplorer() {
  const { params, update } = useView();
  const scan = useMeterOverview();
  const { answer, error } = scan;
  const sort = parseSort(params.get("sort"));
  const problems = sortProblems(answer?.problems ?? [], sort);
  const openId = cleanValue(params.get("problem") ?? "");
  const open = (id: string | null, history?: "replace") => update({ problem: id ? [id] : [] }, history);

  return (
    <div className="relative flex min-h-0 flex-1">
      <div className={clsx("flex min-w-0 flex-1 flex-col", openId && "max-lg:invisible")}>
        <h1 className="sr-only">Meter errors</h1>
        <MeterFilters scan={scan} />
        <div className="@container relative min-h-0 flex-1 overflow-y-auto">
          {answer ? (
            <Overview scan={scan} overview={answer}>
              <ProblemTable {...{ problems, sort, openId }} complete={answer.complete} onOpen={open} />
            </Overview>
          ) : error ? (
            <ScanFailure title="Meter errors could not be loaded" error={error} onRetry={scan.retry} />
          ) : (
            <LoadingOverview />
          )}
        </div>
      </div>
      {openId && (
        <ProblemPanel id={openId} overview={answer} ids={problems.map(({ id }) => id)} onOpen={open} />
      )}
    </div>
  );
}
