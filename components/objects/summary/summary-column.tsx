import { LoadingSection } from "@/components/objects/detail-parts";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import type { SummaryState } from "@/lib/client/api/use-summary";
import { itemsOf } from "@/lib/model/summary/summary";
import { Shortfall } from "./shortfall";
import { SummaryLists } from "./summary-lists";

interface SummaryColumnProps {
  state: SummaryState;
  subjectId: string;
  /** Whether having no payments is worth saying, as it is of a person and is not of a price. */
  expectsPayments: boolean;
}

/** A subject's plans, payments and invoices, and how far they can be trusted to be all. */
export function SummaryColumn({
  state: { summary, error, retry },
  subjectId,
  expectsPayments,
}: SummaryColumnProps) {
  const isEmpty = !summary || itemsOf(summary).length === 0;
  if (!summary && !error) return <LoadingSection title="Summary" />;
  if (isEmpty && !expectsPayments && !error) return null;
  const action = <Button onClick={retry}>Try again</Button>;
  return (
    <>
      {(error || !summary?.complete) && (
        <section aria-label="What may be missing" className="border-t px-5 py-4">
          {error ? (
            <Notice tone="failure" action={action}>
              <p className="font-medium">
                {summary ? "This may be out of date." : "Payments and plans could not be loaded."}
              </p>
              {error.message}
            </Notice>
          ) : (
            <Notice action={action}>{summary && <Shortfall summary={summary} />}</Notice>
          )}
        </section>
      )}
      {summary && <SummaryLists summary={summary} subjectId={subjectId} />}
      {summary?.payments.length === 0 && expectsPayments && (
        <Section title="Payments">
          <p className="text-muted text-sm">
            No payment was found in {summary.complete ? "these events" : "the events that could be read"}.
          </p>
        </Section>
      )}
      {summary?.servedBy === "live" && (
        <p className="text-muted px-5 pb-4 text-xs">
          This knows only the events that the providers still list. Older payments and plans may be missing.
        </p>
      )}
    </>
  );
}
