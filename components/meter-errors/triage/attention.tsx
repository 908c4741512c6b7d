import { useNeedsAttention } from "@/components/meter-errors/use-triage";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { plural } from "@/lib/model/text/plain-words";

/** Goes in the navigation's link. */
export function AttentionCount() {
  const count = useNeedsAttention()?.count;
  if (!count) return null;
  return (
    <Badge
      tone="failure"
      title="Problems that are open or regressed"
      className="ml-1 tabular-nums max-sm:px-1 sm:ml-1.5"
    >
      {count}
      <span className="sr-only"> {count === 1 ? "needs" : "need"} attention</span>
    </Badge>
  );
}

export function AlertFailure() {
  const failure = useNeedsAttention()?.alertFailure;
  if (!failure) return null;
  return (
    <Notice>
      <p className="font-medium">{plural(failure.waiting, "alert")} could not be sent yet.</p>
      {failure.message} Eventdesk keeps trying. If this lasts, check{" "}
      <code className="text-xs">EVENTDESK_ALERT_WEBHOOK_URL</code>.
    </Notice>
  );
}
