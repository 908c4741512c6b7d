import { useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { Notice } from "@/components/ui/notice";
import { Field, Fields, Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { objectQuery } from "@/lib/client/api/detail-queries";
import type { EventDetail } from "@/lib/model/events/event";
import type { MeterReport } from "@/lib/model/meter-errors/report";
import { mismatchText } from "@/lib/model/meter-errors/wording/count-text";
import { plural } from "@/lib/model/text/plain-words";
import { MeterLink } from "./object-links";
import { ReportErrorType } from "./report-error-type";

export function ReportDrillDown({
  event,
  report: { meterId, details },
}: {
  event: EventDetail;
  report: MeterReport;
}) {
  const hints = { account: event.account, context: event.context ?? undefined };
  const meter = useQuery({ ...objectQuery(meterId ?? "", hints), enabled: meterId !== null });
  const types = details?.errorTypes ?? [];
  const sumOfTypes = sumBy(types, ({ count }) => count ?? 0);
  const total = details?.total ?? sumOfTypes;
  const floor = details?.total === null && types.some(({ count }) => count === null);
  const mismatch = mismatchText(total, sumOfTypes);

  return (
    <Section title="Rejected usage">
      <Fields>
        {details?.summary && <Field label="Stripe says">{details.summary}</Field>}
        {details && (
          <Field label="Validation window">
            <Moment ms={details.validationStartMs} /> to <Moment ms={details.validationEndMs} />
          </Field>
        )}
        <Field label="Meter">
          <MeterLink id={meterId} name={meter.data?.title} scope={event} />
        </Field>
        {details && (
          <Field label="Total">
            <strong className="font-semibold">
              {floor && "At least "}
              {plural(total, "usage event")}
            </strong>
          </Field>
        )}
      </Fields>
      {!details && (
        <Notice>
          Details not available. Stripe rejected usage, but this report does not say how much or why.
        </Notice>
      )}
      {mismatch && <Notice tone="neutral">{mismatch}</Notice>}
      {types.map((type, index) => (
        <ReportErrorType key={index} {...{ event, meterId, type }} total={Math.max(total, sumOfTypes)} />
      ))}
    </Section>
  );
}

function Moment({ ms }: { ms: number | null }) {
  return (
    <span className="inline-block">
      {ms === null ? "an unknown time" : <Time iso={new Date(ms).toISOString()} />}
    </span>
  );
}
