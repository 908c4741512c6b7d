import Link from "next/link";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Section, useFirstFew } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { eventPath } from "@/lib/events/links";
import { plural } from "@/lib/events/plain-words";
import { formatClock, formatDay } from "@/lib/events/time-text";
import type { ProblemKey } from "@/lib/meter-errors/problem-id";
import type { ProblemDetail, SampleGroup } from "@/lib/meter-errors/triage";
import { LinkedMessage } from "./object-links";
import { SampleIdentifier, useIsSought } from "./sample-identifier";

const FIRST_SAMPLES = 5;

export function ProblemSamples({ detail, csvPath }: { detail: ProblemDetail; csvPath: string }) {
  const { key, groups, moreSamples, complete } = detail;
  const [shown, moreGroups] = useFirstFew(groups);
  const identifiers = new Set(
    groups.flatMap(({ samples }) => samples.flatMap(({ identifier }) => identifier ?? [])),
  );
  if (groups.length === 0) {
    return (
      <Section title="Sample errors">
        <p className="text-muted text-sm">
          {complete ? "Stripe sent no samples with these reports." : "No samples so far."}
        </p>
      </Section>
    );
  }

  const actions = (
    <>
      {identifiers.size > 0 && (
        <CopyButton variant="quiet" className="text-accent!" text={() => [...identifiers].join("\n")}>
          Copy {plural(identifiers.size, "identifier")}
        </CopyButton>
      )}
      <a href={csvPath} download className={buttonClass("quiet", "text-accent!")}>
        Download CSV
      </a>
    </>
  );
  return (
    <Section title="Sample errors" actions={actions}>
      {shown.map((group) => (
        <Group key={group.pattern} group={group} problem={key} />
      ))}
      {moreGroups}
      <p className="text-muted text-xs">
        Stripe sends only a few samples with each report, so more may have been rejected.
        {(moreSamples || !complete) &&
          " Only the newest are listed and copied here. The CSV has every sample."}
      </p>
    </Section>
  );
}

function Group({ group: { pattern, count, samples }, problem }: { group: SampleGroup; problem: ProblemKey }) {
  const { zone, linkZone } = useTimeZone();
  const isSought = useIsSought();
  const [shown, more] = useFirstFew(
    samples.toSorted((a, b) => Number(isSought(b)) - Number(isSought(a))),
    FIRST_SAMPLES,
  );
  return (
    <div className="rounded-md border text-sm wrap-anywhere">
      <div className="bg-subtle flex items-start justify-between gap-3 rounded-t-md px-3 py-2">
        <h3 className="font-medium">{pattern || "No message"}</h3>
        <Badge>at least {count.toLocaleString("en-US")}</Badge>
      </div>
      <ul>
        {shown.map((sample, index) => {
          const { reportId, created, message } = sample;
          const ms = Date.parse(created);
          return (
            <li
              key={index}
              className="flex flex-wrap items-baseline justify-between gap-x-3 border-t px-3 py-1.5"
            >
              <SampleIdentifier sample={sample} />
              <Link
                href={eventPath({ ...problem, id: reportId }, { error_type: problem.code, tz: linkZone })}
                prefetch={false}
                className="link text-xs/6 tabular-nums"
              >
                Report{" "}
                <Time iso={created}>
                  {formatDay(ms, zone)}, {formatClock(ms, zone, false)}
                </Time>
              </Link>
              {message !== pattern && (
                <p className="text-muted basis-full text-xs/6">
                  <LinkedMessage message={message} place={problem} />
                </p>
              )}
            </li>
          );
        })}
      </ul>
      {more && <div className="border-t px-3 py-0.5">{more}</div>}
    </div>
  );
}
