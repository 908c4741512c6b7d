"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useScan } from "@/components/meter-errors/use-meter-errors";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { Skeleton } from "@/components/ui/states";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { withParams } from "@/lib/model/pages/paths";
import { formatDay } from "@/lib/model/time/time-text";
import { DEFAULT_DAYS, type MeterUsage } from "@/lib/model/usage/usage";
import { acceptedText, rejectedDays, rejectedText } from "@/lib/model/usage/usage-text";
import { UsageBars } from "./usage-bars";
import { useAcceptedUsage, type UsageSubject } from "./use-accepted-usage";

/** What a meter accepted for one customer, by day, beside the days on which it rejected anyone's usage. */
export function AcceptedUsage(subject: UsageSubject) {
  const { ref, query, isCut } = useAcceptedUsage(subject);
  const { data: usage, error, isFetching, refetch } = query;
  const dates = usage ?? subject.period;
  const when =
    subject.period && dates
      ? `${formatDay(Date.parse(dates.from), "UTC")} to ${formatDay(Date.parse(dates.to) - 1, "UTC")}`
      : `last ${DEFAULT_DAYS} days`;
  const title = `Usage: ${subject.meter.plan ?? usage?.meterName ?? "metered price"}, ${when}`;
  return (
    <div ref={ref}>
      {usage ? (
        <UsageAndRejections {...{ title, usage, subject }}>
          {isCut && " This is only the end of the period, which is too long to read at once."}
        </UsageAndRejections>
      ) : (
        <Section title={title}>
          {error && !isFetching ? (
            <Notice action={<Button onClick={() => void refetch()}>Try again</Button>}>
              {error.message}
            </Notice>
          ) : (
            <Skeleton className="h-24 w-full" />
          )}
        </Section>
      )}
    </div>
  );
}

interface UsageAndRejectionsProps {
  title: string;
  usage: MeterUsage;
  subject: UsageSubject;
  /** A remark on the total. */
  children: ReactNode;
}

function UsageAndRejections({ title, usage, subject, children }: UsageAndRejectionsProps) {
  const { linkZone } = useTimeZone();
  const { account, from, to } = usage;
  const filter = { meter: subject.meter.id, account, context: subject.context, from, to };
  const { answer, answeredAtMs, error, retry } = useScan<MeterOverview>(
    "overview",
    withParams("/api/meter-errors", filter),
  );
  const [problem, another] = answer?.problems ?? [];
  const link = problem && (
    <Link
      href={
        another
          ? withParams("/meter-errors", { ...filter, tz: linkZone })
          : withParams(problemPath(problem.id), { from, to, tz: linkZone })
      }
      prefetch={false}
      className={buttonClass("quiet", "text-accent!")}
    >
      Open the {another ? "problems" : "problem"}
    </Link>
  );
  return (
    <Section title={title} actions={link}>
      <UsageBars days={usage.days} rejected={answer ? rejectedDays(answer) : new Set()} />
      <p className="text-muted text-sm">
        <span className="text-ink">{acceptedText(usage)}</span>
        {children}{" "}
        {answer && !answer.progress
          ? rejectedText(answer, Date.parse(from), answeredAtMs)
          : !error && "Looking for rejected usage…"}
      </p>
      {error && (
        <Notice action={<Button onClick={retry}>Try again</Button>}>
          Rejected usage could not be checked. {error.message}
        </Notice>
      )}
    </Section>
  );
}
