import Link from "next/link";
import { LinkedMessage } from "@/components/meter-errors/object-links";
import { SampleIdentifier } from "@/components/meter-errors/sample-identifier";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Section, useFirstFew } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { SampleUsage } from "@/components/usage/sample-usage";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import type { Problem, ProblemDetail, Sample, SampleGroup } from "@/lib/model/meter-errors/triage";
import { matchesText } from "@/lib/model/meter-errors/wording/count-text";
import { eventPath } from "@/lib/model/pages/paths";
import { plural } from "@/lib/model/text/plain-words";
import { formatClock, formatDay } from "@/lib/model/time/time-text";

const FIRST_SAMPLES = 5;
const BOX = "rounded-md border text-sm wrap-anywhere";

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

/** The samples that a search found, if there is one. */
export function MatchingSamples({ problem, complete }: { problem: Problem; complete: boolean }) {
  const { matches } = problem;
  if (!matches) return null;
  const { count, samples } = matches;
  return (
    <Section title="Matching samples">
      <p className="text-sm">
        <span className="font-medium">{matchesText(matches, complete)}.</span>{" "}
        {count > samples.length && `The newest ${samples.length} are listed. `}
        The other figures here are of the whole problem, other customers included.
      </p>
      {count > 0 && (
        <div className={BOX}>
          <SampleList samples={samples} problem={problem} />
        </div>
      )}
    </Section>
  );
}

function Group({ group: { pattern, count, samples }, problem }: { group: SampleGroup; problem: ProblemKey }) {
  return (
    <div className={BOX}>
      <div className="bg-subtle flex items-start justify-between gap-3 rounded-t-md border-b px-3 py-2">
        <h3 className="font-medium">{pattern || "No message"}</h3>
        <Badge>at least {count.toLocaleString("en-US")}</Badge>
      </div>
      <SampleList {...{ samples, problem, pattern }} />
    </div>
  );
}

interface SampleListProps {
  samples: Sample[];
  problem: ProblemKey;
  /** A message that is shown already. */
  pattern?: string;
}

function SampleList({ samples, problem, pattern }: SampleListProps) {
  const { zone, linkZone } = useTimeZone();
  const [shown, more] = useFirstFew(samples, FIRST_SAMPLES);
  return (
    <>
      <ul className="divide-y">
        {shown.map((sample, index) => {
          const { reportId, created, message } = sample;
          const ms = Date.parse(created);
          return (
            <li
              key={`${reportId} ${index}`}
              className="flex flex-wrap items-baseline justify-between gap-x-3 px-3 py-1.5"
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
                  <LinkedMessage message={message} scope={problem} />
                </p>
              )}
              <SampleUsage sample={sample} problem={problem} />
            </li>
          );
        })}
      </ul>
      {more && <div className="border-t px-3 py-0.5">{more}</div>}
    </>
  );
}
