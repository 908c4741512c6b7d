import Link from "next/link";
import { MeterLink } from "@/components/meter-errors/object-links";
import { reportsQuery } from "@/components/meter-errors/use-meter-errors";
import { Code } from "@/components/objects/detail-parts";
import { Field, Fields, Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { Problem } from "@/lib/model/meter-errors/triage";

export function ProblemFacts({ problem, filter }: { problem: Problem; filter: URLSearchParams }) {
  const { meter, meterId, account, context } = problem;
  return (
    <Section title="Details">
      <Fields>
        <Field label="Meter">
          <MeterLink id={meterId} name={meter?.name} scope={problem} />
          {meter?.active === false && " (archived)"}
        </Field>
        {meter?.eventName && (
          <Field label="Event name">
            <Code>{meter.eventName}</Code>
          </Field>
        )}
        <Field label="Account">{account}</Field>
        {context && (
          <Field label="Connected account">
            <Code>{context}</Code>
          </Field>
        )}
        <Field label="First seen">
          <Time iso={problem.firstSeen} />
        </Field>
        <Field label="Last seen">
          <Time iso={problem.lastSeen} />
        </Field>
        <Field label="Reports">
          <Link href={`/events?${reportsQuery(filter)}`} prefetch={false} className="link">
            Show them as events
          </Link>
        </Field>
      </Fields>
    </Section>
  );
}
