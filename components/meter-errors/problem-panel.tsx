import { SheetBar } from "@/components/ui/sheet-bar";
import { SideSheet } from "@/components/ui/side-sheet";
import { usePeriod } from "@/lib/client/use-meter-errors";
import { problemPath } from "@/lib/meter-errors/problem-path";
import { ProblemKind } from "./problem-heading";
import { ProblemView } from "./problem-view";

interface ProblemPanelProps {
  id: string;
  /** The table's rows, in order. */
  ids: string[];
  onOpen: (id: string | null, history?: "replace") => void;
}

export function ProblemPanel({ id, ids, onOpen }: ProblemPanelProps) {
  const index = ids.indexOf(id);
  const stepTo = (neighbour?: string) =>
    index >= 0 && neighbour ? () => onOpen(neighbour, "replace") : undefined;
  return (
    <SideSheet label="Problem details">
      <SheetBar
        noun="problem"
        pagePath={usePeriod().link(problemPath(id))}
        onClose={() => onOpen(null)}
        onPrevious={stepTo(ids[index - 1])}
        onNext={stepTo(ids[index + 1])}
      >
        <ProblemKind id={id} />
      </SheetBar>
      <ProblemView key={id} id={id} as="h2" />
    </SideSheet>
  );
}
