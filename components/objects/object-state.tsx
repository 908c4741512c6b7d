import { PackageSearch } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Field, Fields, Section } from "@/components/ui/section";
import { EmptyState, FailedState } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { hasCode } from "@/lib/client/detail-queries";
import type { useObject } from "@/lib/client/use-object";
import { humanize } from "@/lib/events/plain-words";
import { AccountFields, Code, CustomerFields, LoadingSection } from "./detail-parts";
import { RelatedObjects } from "./related-objects";

const ABSENCES = [
  { code: "not_found", title: "Object not found" },
  { code: "not_fetchable", title: "No current state to show" },
];

export function ObjectState({ state }: { state: ReturnType<typeof useObject> }) {
  const { object, asOf, error, retry, isLoading } = state;
  const absence = error && ABSENCES.find(({ code }) => hasCode(error, code));
  if (object) {
    return (
      <>
        <Section title={asOf ? "Last known state" : "Current state"}>
          {asOf && (
            <Notice action={error && !absence && <Button onClick={retry}>Try again</Button>}>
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
            {object.status && <Field label="Status">{humanize(object.status)}</Field>}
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
      {absence ? (
        <EmptyState icon={PackageSearch} title={absence.title}>
          {error.message}
        </EmptyState>
      ) : (
        <FailedState title="Could not load the current state" error={error} onRetry={retry} />
      )}
    </div>
  );
}
