import Link from "next/link";
import { HealthMark } from "@/components/status/health-mark";
import { buttonClass } from "@/components/ui/button";
import { healthOf, type Health } from "@/lib/client/api/sync-health";
import { useStatusPoll } from "@/lib/client/api/use-status";
import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { withParams } from "@/lib/model/pages/paths";

// The box beside it must not move as the seconds count up.
const STEADY_WIDTH = "min-w-18 shrink-0 lg:min-w-35";
const UNKNOWN: Health = { tone: "attention", text: "Sync status unknown", word: "Unknown" };
const NOT_STORING: Health = { tone: "failure", text: "Cannot store events", word: "Failing" };

export function SyncIndicator() {
  const { data: status, error } = useStatusPoll();
  const { linkZone } = useTimeZone();
  const nowMs = useNowMs(1000);
  const known = status?.storageProblem ? NOT_STORING : status && nowMs && healthOf(status.sources, nowMs);
  const health = error ? UNKNOWN : known;
  if (!health) return <span className={STEADY_WIDTH} />;
  return (
    <Link
      href={withParams("/status", { tz: linkZone })}
      prefetch={false}
      className={buttonClass("quiet", `${STEADY_WIDTH} justify-start! tabular-nums`)}
    >
      <HealthMark tone={health.tone} />
      <span className="max-lg:sr-only">{health.text}</span>
      <span aria-hidden className="text-xs lg:hidden">
        {health.word}
      </span>
    </Link>
  );
}
