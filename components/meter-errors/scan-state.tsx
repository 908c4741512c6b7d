import { partition } from "es-toolkit";
import { FunnelX, SearchX } from "lucide-react";
import Link from "next/link";
import { Refresh } from "@/components/filters/refresh";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { EmptyState, FailedState } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { hasCode } from "@/lib/client/api/detail-queries";
import { isCatchingUp, mayOmitEvents } from "@/lib/client/api/warnings";
import type { Warning } from "@/lib/model/events/reader";
import { plural } from "@/lib/model/text/plain-words";
import { reportsQuery, type Scan } from "./use-meter-errors";

const REFUSALS = [
  { code: "not_found", icon: SearchX, title: "Problem not found" },
  { code: "invalid_parameter", icon: FunnelX, title: "This filter cannot be used" },
];

/** Shown when no counts could be loaded. It offers a retry only where that can help. */
export function ScanFailure(props: { title: string; error: Error; onRetry: () => void }) {
  const refusal = REFUSALS.find(({ code }) => hasCode(props.error, code));
  if (!refusal) return <FailedState {...props} />;
  return (
    <div role="alert">
      <EmptyState icon={refusal.icon} title={refusal.title}>
        {props.error.message}
      </EmptyState>
    </div>
  );
}

export function RefreshScan({ scan: { answer, answeredAtMs, error, restartAll } }: { scan: Scan }) {
  return (
    <Refresh
      updatedAt={answer && new Date(answeredAtMs).toISOString()}
      busy={!answer && !error}
      onRefresh={restartAll}
    />
  );
}

const messagesOf = (warnings: Warning[]) => [...new Set(warnings.map(({ message }) => message))].join(" ");

/** Says why the counts may be incomplete. `filter` finds the reports behind it. */
export function ScanNotices({
  scan: { answer, error, retry },
  filter,
}: {
  scan: Scan;
  filter: URLSearchParams;
}) {
  if (!answer) return null;
  const { progress, warnings, reportsWithoutDetails } = answer;
  const [faults, notes] = partition(warnings, (warning) => mayOmitEvents(warning) && !isCatchingUp(warning));
  const tryAgain = <Button onClick={retry}>Try again</Button>;
  const reach = progress?.searchedBackTo && (
    <>
      Read back to <Time iso={progress.searchedBackTo} />.
    </>
  );
  const reports = reportsQuery(filter);
  // A report without details has no code to be found by.
  reports.delete("code");

  return (
    <>
      {error && (
        <Notice tone="failure" action={tryAgain}>
          <p className="font-medium">
            {progress
              ? "Reading stopped, so these counts are partial."
              : "These counts could not be updated."}
          </p>
          {reach} {error.message}
        </Notice>
      )}
      {progress && !error && (
        <div className="bg-subtle text-muted space-y-2 rounded-md px-3 py-2.5 text-sm">
          <p>Still reading reports, so these are the counts so far. {reach}</p>
          <div
            role="progressbar"
            aria-label="Reports read"
            aria-valuenow={Math.round(100 * progress.fraction)}
            className="bg-line h-1 rounded-full"
          >
            <div
              className="bg-accent-solid h-full min-w-2 rounded-full motion-safe:transition-[width]"
              style={{ width: `${100 * progress.fraction}%` }}
            />
          </div>
        </div>
      )}
      {notes.length > 0 && <Notice tone="neutral">{messagesOf(notes)}</Notice>}
      {faults.length > 0 && (
        <Notice action={!progress && !error && tryAgain}>
          <p className="font-medium">Some reports could not be read, so these counts are partial.</p>
          {messagesOf(faults)}
        </Notice>
      )}
      {reportsWithoutDetails > 0 && (
        <Notice>
          Details not available for {plural(reportsWithoutDetails, "report")}, whose errors are not counted
          here.{" "}
          <Link href={`/events?${reports}`} prefetch={false} className="underline underline-offset-2">
            Find them among the reports
          </Link>
        </Notice>
      )}
    </>
  );
}
