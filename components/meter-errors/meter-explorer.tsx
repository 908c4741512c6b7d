"use client";

import clsx from "clsx";
import { lazy } from "react";
import { FilterBar } from "@/components/filters/filter-bar";
import { FieldMenu, TimeMenu, useListButton } from "@/components/filters/filter-menus";
import { SearchBox } from "@/components/filters/search-box";
import { Popover } from "@/components/ui/popover";
import { useMeterOverview } from "@/lib/client/use-meter-errors";
import { useView } from "@/lib/client/use-view";
import { cleanValue } from "@/lib/events/typed-input";
import { parseSort, sortProblems } from "@/lib/meter-errors/problem-order";
import { LoadingOverview, Overview } from "./overview";
import { ProblemPanel } from "./problem-panel";
import { ProblemTable } from "./problem-table";
import { RefreshScan, ScanFailure } from "./scan-state";

const ProblemPicker = lazy(() => import("./problem-picker"));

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
        <FilterBar
          search={<SearchBox label="Search sample identifiers" placeholder="Search a sample identifier" />}
          actions={<RefreshScan scan={scan} />}
        >
          <TimeMenu />
          <Popover {...useListButton("Meter", ["meter"])}>{() => <ProblemPicker name="meter" />}</Popover>
          <Popover {...useListButton("Error", ["code"])}>{() => <ProblemPicker name="code" />}</Popover>
          <FieldMenu title="Account" names={["account", "mode", "context"]} />
        </FilterBar>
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
      {openId && <ProblemPanel id={openId} ids={problems.map(({ id }) => id)} onOpen={open} />}
    </div>
  );
}
