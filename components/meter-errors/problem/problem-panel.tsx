import { usePeriod } from "@/components/meter-errors/use-meter-errors";
import { SheetBar } from "@/components/ui/sheet-bar";
import { SideSheet } from "@/components/ui/side-sheet";
import { useKeys } from "@/lib/client/use-keys";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { ProblemKind } from "./problem-heading";
import { MatchingSamples } from "./problem-samples";
import { ProblemView } from "./problem-view";

interface ProblemPanelProps {
  id: string;
  overview: MeterOverview | undefined;
  /** The table's rows, in order. */
  ids: string[];
  onOpen: (id: string | null, history?: "replace") => void;
}

export function ProblemPanel({ id, overview, ids, onOpen }: ProblemPanelProps) {
  const index = ids.indexOf(id);
  const stepTo = (neighbour?: string) => (neighbour ? () => onOpen(neighbour, "replace") : undefined);
  const [down, up] = [stepTo(ids[index + 1]), stepTo(ids[index - 1])];
  useKeys({ j: down, k: up, Escape: () => onOpen(null) });

  const listed = overview?.problems.find((problem) => problem.id === id);
  const lead = listed && <MatchingSamples problem={listed} complete={Boolean(overview?.complete)} />;
  return (
    <SideSheet label="Problem details">
      <SheetBar
        noun="problem"
        pagePath={usePeriod().link(problemPath(id))}
        onClose={() => onOpen(null)}
        onPrevious={up}
        onNext={down}
      >
        <ProblemKind id={id} />
      </SheetBar>
      <ProblemView key={id} id={id} as="h2" lead={lead} />
    </SideSheet>
  );
}
