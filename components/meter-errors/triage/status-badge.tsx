import { Badge } from "@/components/ui/badge";
import { STATUSES, type ProblemStatus } from "@/lib/model/meter-errors/status";

export function StatusBadge({ status }: { status: ProblemStatus }) {
  return <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>;
}
