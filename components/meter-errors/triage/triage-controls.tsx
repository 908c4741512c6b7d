import { UserRound } from "lucide-react";
import { lazy } from "react";
import { useTriageChange, useTriageRecord } from "@/components/meter-errors/use-triage";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Popover } from "@/components/ui/popover";
import type { ProblemStatus, SETTABLE_STATUSES } from "@/lib/model/meter-errors/status";
import type { Problem } from "@/lib/model/meter-errors/triage";
import { StatusBadge } from "./status-badge";

const AssigneePicker = lazy(() => import("./assignee-picker"));

const VERBS = { open: "Reopen", acknowledged: "Acknowledge", resolved: "Resolve", ignored: "Ignore" };
/** Always three buttons, keyed by position, so that the focused one stays focused when the status changes. */
const NEXT: Record<ProblemStatus, (typeof SETTABLE_STATUSES)[number][]> = {
  regressed: ["resolved", "acknowledged", "ignored"],
  open: ["resolved", "acknowledged", "ignored"],
  acknowledged: ["resolved", "open", "ignored"],
  resolved: ["open", "acknowledged", "ignored"],
  ignored: ["resolved", "acknowledged", "open"],
};

export function TriageControls({ problem }: { problem: Problem }) {
  const { status, statusVersion, assignee } = useTriageRecord(problem.id).data ?? problem;
  const change = useTriageChange(problem.id);
  const who = (
    <>
      <UserRound aria-hidden />
      <span className="sr-only">Assignee: </span>
      <span className="max-w-40 truncate">{assignee?.name ?? "Unassigned"}</span>
    </>
  );
  return (
    <div role="group" aria-label="Triage" className="space-y-2 pt-1">
      <div className="flex items-center gap-2">
        <p role="status">
          <span className="sr-only">Status: </span>
          <StatusBadge status={status} />
        </p>
        <Popover title="Assignee" variant="quiet" button={who}>
          {(close) => (
            <AssigneePicker
              current={assignee}
              onPick={(picked) => {
                change.mutate({ assignee: picked });
                close();
              }}
            />
          )}
        </Popover>
      </div>
      <div className="flex flex-wrap gap-2">
        {NEXT[status].map((next, position) => (
          <Button
            key={position}
            variant={next === "resolved" && status !== "ignored" ? "primary" : "plain"}
            aria-disabled={change.isPending}
            // The second half of a double click would land on the button that undoes the first.
            onClick={({ detail }) =>
              change.isPending || detail > 1 || change.mutate({ status: next, statusVersion })
            }
          >
            {VERBS[next]}
          </Button>
        ))}
      </div>
      {change.error && <Notice tone="failure">Not saved. {change.error.message}</Notice>}
    </div>
  );
}
