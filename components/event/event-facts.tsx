import Link from "next/link";
import { ReportDrillDown } from "@/components/meter-errors/report-drill-down";
import { AccountFields, Code, CustomerFields } from "@/components/objects/detail-parts";
import { RelatedObjects } from "@/components/objects/related-objects";
import { useReferencePath } from "@/components/objects/use-reference-path";
import { Badge } from "@/components/ui/badge";
import { ExternalLink } from "@/components/ui/external-link";
import { Field, Fields, Section } from "@/components/ui/section";
import { useCatalog } from "@/lib/client/use-catalog";
import type { EventDetail } from "@/lib/model/events/event";
import { readMeterReport } from "@/lib/model/meter-errors/report";
import { EventChanges } from "./event-changes";

/** Everything between an event's heading and its payload. */
export function EventFacts({ event }: { event: EventDetail }) {
  const referencePath = useReferencePath(event);
  const source = useCatalog().sources.find(({ name }) => name === event.source);
  const { reason, request, pendingWebhooks, apiVersion, repeats, unnamedObject } = event;
  const report = readMeterReport(event.payload);
  return (
    <>
      {report && <ReportDrillDown event={event} report={report} />}
      <EventChanges event={event} />
      <Section title="Details">
        <Fields>
          {reason && reason !== report?.details?.summary && <Field label="Reason">{reason}</Field>}
          {unnamedObject && <Field label="About">{unnamedObject}</Field>}
          <CustomerFields owner={event} />
          {request && (
            <Field label="Caused by">
              <Cause request={request} providerLabel={event.providerLabel} />
            </Field>
          )}
          {request?.idempotencyKey && (
            <Field label="Idempotency key">
              <Code>{request.idempotencyKey}</Code>
            </Field>
          )}
          {pendingWebhooks !== null && (
            <Field label="Webhooks">
              {pendingWebhooks > 0 ? (
                <Badge tone="attention">{pendingWebhooks} pending</Badge>
              ) : (
                "None pending"
              )}
            </Field>
          )}
          {repeats && (
            <Field label="Repeats event">
              <Link href={referencePath({ id: repeats, type: "event" })} className="link font-mono text-xs">
                {repeats}
              </Link>
            </Field>
          )}
          <AccountFields owner={event} sourceLabel={source?.label} />
          {apiVersion && (
            <Field label="API version">
              <Code>{apiVersion}</Code>
            </Field>
          )}
          <Field label="Event ID">
            <Code>{event.id}</Code>
          </Field>
        </Fields>
      </Section>
      <RelatedObjects owner={event} />
    </>
  );
}

function Cause({
  request,
  providerLabel,
}: {
  request: NonNullable<EventDetail["request"]>;
  providerLabel: string;
}) {
  if (!request.id) return `${providerLabel}, automatically`;
  return (
    <>
      API request{" "}
      {request.dashboardUrl ? (
        <ExternalLink href={request.dashboardUrl} className="link inline-block font-mono text-xs">
          {request.id}
        </ExternalLink>
      ) : (
        <Code>{request.id}</Code>
      )}
    </>
  );
}
