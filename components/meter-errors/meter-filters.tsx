import { lazy } from "react";
import { Chips } from "@/components/filters/chips";
import { FilterBar } from "@/components/filters/filter-bar";
import { FieldMenu, listButton, TimeMenu, useListButton } from "@/components/filters/filter-menus";
import { SearchBox } from "@/components/filters/search-box";
import { useAssignees } from "@/components/meter-errors/triage/use-assignees";
import { Popover } from "@/components/ui/popover";
import { ViewsMenu } from "@/components/views/views-menu";
import type { Chip } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { isStatus, STATUSES, TRIAGE_FILTER_NAMES, triageValues } from "@/lib/model/meter-errors/status";
import { capitalize } from "@/lib/model/text/plain-words";
import { foldName } from "@/lib/model/text/typed-input";
import { RefreshScan } from "./scan-state";
import { useListedProblems, type Scan } from "./use-meter-errors";

const ProblemPicker = lazy(() => import("@/components/meter-errors/problem/problem-picker"));
const TriagePicker = lazy(() => import("@/components/meter-errors/triage/triage-picker"));

export function MeterFilters({ scan }: { scan: Scan }) {
  const { params } = useView();
  const meters = useListedProblems().flatMap(({ meter }) => (meter ? [[meter.id, meter.name] as const] : []));
  return (
    <FilterBar
      search={<SearchBox label="Search sample identifiers" placeholder="Customer or sample ID" />}
      actions={
        <>
          <RefreshScan scan={scan} />
          <ViewsMenu page="meter-errors" />
        </>
      }
      chips={<Chips meterNames={new Map(meters)} more={useTriageChips()} />}
    >
      <TimeMenu />
      <Popover {...useListButton("Meter", ["meter"])}>{() => <ProblemPicker name="meter" />}</Popover>
      <Popover {...useListButton("Error", ["code"])}>{() => <ProblemPicker name="code" />}</Popover>
      {TRIAGE_FILTER_NAMES.map((name) => (
        <Popover key={name} {...listButton(capitalize(name), triageValues(params, name).length)}>
          {() => <TriagePicker name={name} />}
        </Popover>
      ))}
      <FieldMenu title="Account" names={["account", "mode", "context"]} />
    </FilterBar>
  );
}

function useTriageChips(): Chip[] {
  const { params } = useView();
  const { choices } = useAssignees(params.has("assignee"));
  const labelOf = {
    status: (value: string) => isStatus(value) && STATUSES[value].label,
    assignee: (value: string) =>
      choices.find((choice) => foldName(choice.value) === foldName(value))?.label ?? value,
  };
  return TRIAGE_FILTER_NAMES.flatMap((name) =>
    triageValues(params, name).map((value, _, values) => ({
      label: capitalize(name),
      text: labelOf[name](value) || value,
      invalid: !labelOf[name](value),
      removal: { [name]: values.filter((other) => other !== value) },
    })),
  );
}
