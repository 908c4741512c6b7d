import { PackageSearch } from "lucide-react";
import Link from "next/link";
import { AccountFields, Code, CustomerFields, LoadingSection } from "@/components/objects/detail-parts";
import { RelatedObjects } from "@/components/objects/related-objects";
import { useReferencePath } from "@/components/objects/use-reference-path";
import { Badges } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Field, Fields, Section } from "@/components/ui/section";
import { EmptyState, FailedState } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { hasCode } from "@/lib/client/api/detail-queries";
import type { ObjectDetail } from "@/lib/model/events/event";
import type { TimelineStep } from "@/lib/model/events/timeline";
import { standingOf } from "@/lib/model/money/payment";
import { isUndone, paymentBadges } from "@/lib/model/summary/standing";
import type { PaymentSummary } from "@/lib/model/summary/summary";
import { humanize } from "@/lib/model/text/plain-words";
import type { useObject } from "./use-object";

const ABSENCES = [
  { code: "not_found", title: "Object not found" },
  { code: "not_fetchable", title: "No current state to show" },
];

interface ObjectStateProps {
  state: ReturnType<typeof useObject>;
  steps: TimelineStep[];
  /** As the events tell them. */
  payments: PaymentSummary[];
}

export function ObjectState({ state, steps, payments }: ObjectStateProps) {
  const { object, asOf, error, retry, isLoading } = state;
  const whyNoCounts = error && ABSENCES.find(({ code }) => hasCode(error, code));
  if (object) {
    return (
      <>
        <Section title={asOf ? "Last known state" : "Current state"}>
          {asOf && (
            <Notice action={error && !whyNoCounts && <Button onClick={retry}>Try again</Button>}>
              <p className="font-medium">
                As it was on <Time iso={asOf.created} />.
              </p>
              <p>
                {error?.message ??
                  `${object.providerLabel} ${state.deleted ? "has deleted it" : "is slow to send its current state"}.`}
              </p>
            </Notice>
          )}
          <Fields>
            <Status {...{ object, steps, payments }} />
            <CustomerFields owner={object} />
            <Field label="ID">
              <Code>{object.id}</Code>
            </Field>
            <AccountFields owner={object} />
          </Fields>
        </Section>
        <RelatedObjects owner={object} />
      </>
    );
  }
  if (isLoading) return <LoadingSection title="Current state" />;
  if (!error) return null;
  return (
    <div className="border-t">
      {whyNoCounts ? (
        <EmptyState icon={PackageSearch} title={whyNoCounts.title}>
          {error.message}
        </EmptyState>
      ) : (
        <FailedState title="Could not load the current state" error={error} onRetry={retry} />
      )}
    </div>
  );
}

/** A refunded payment's own status is still "succeeded", and its intent does not know of the refund at all. */
function Status({ object, steps, payments }: Omit<ObjectStateProps, "state"> & { object: ObjectDetail }) {
  const pathTo = useReferencePath(object);
  const { payment, status } = object;
  if (!payment?.outcome) return status && <Field label="Status">{humanize(status)}</Field>;
  const reports = [
    payment,
    ...steps.flatMap((step) => (step.payment?.id === payment.id ? step.payment : [])),
  ];
  // A payment's total can still hold a refund that failed. Only the summary, which has each refund, can take that out.
  const corrected = payments.find(({ id, refunds }) => id === payment.id && refunds.some(isUndone));
  return (
    <Field label="Status">
      <span className="inline-flex flex-wrap gap-1">
        <Badges of={corrected ? paymentBadges(corrected) : standingOf(reports)} />
      </span>
      {payment.id !== object.id && payment.outcome.tone === "success" && (
        <div className="text-muted mt-1 text-xs">
          <Link href={pathTo(payment)} prefetch={false} className="link underline">
            Its charge
          </Link>{" "}
          has the latest on refunds and disputes.
        </div>
      )}
    </Field>
  );
}
