import clsx from "clsx";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { AttentionNotes, NoteText } from "@/components/objects/summary/attention-notes";
import { Shortfall } from "@/components/objects/summary/shortfall";
import { Badges, TONE_CLASSES } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dated } from "@/components/ui/dated";
import { FoldMark } from "@/components/ui/fold";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { Skeleton } from "@/components/ui/states";
import { useNowMs } from "@/lib/client/use-now";
import type { Headline } from "@/lib/model/events/headline";
import { dated, day, sentences, type DatedText } from "@/lib/model/summary/dated-text";
import {
  invoiceBadge,
  invoiceDates,
  paymentAmount,
  paymentBadges,
  paymentDate,
  subscriptionBadges,
  subscriptionDates,
  subscriptionName,
} from "@/lib/model/summary/standing";
import { itemsOf, type Summary } from "@/lib/model/summary/summary";
import type { useStanding } from "./use-standing";

const SummaryLists = lazy(() =>
  import("@/components/objects/summary/summary-lists").then(({ SummaryLists }) => ({
    default: SummaryLists,
  })),
);

interface EventStandingProps {
  standing: ReturnType<typeof useStanding>;
  objectId: string | undefined;
  /** Buttons beside the title. */
  children: ReactNode;
}

/** Its height is the same before and after the answer comes, so that nothing moves under someone who is reading. */
export function EventStanding({
  standing: { summary, error, retry, ask },
  objectId,
  children,
}: EventStandingProps) {
  const [isOpen, setOpen] = useState(false);
  const isKnown = summary !== undefined && itemsOf(summary).length > 0;
  const [note, ...otherNotes] = summary?.attention ?? [];
  const actions = isKnown && (
    <>
      {children}
      <Button variant="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <FoldMark isOpen={isOpen} /> More
      </Button>
    </>
  );
  return (
    <>
      <Section
        title={summary?.complete === false ? "As far as is known" : "How it stands now"}
        actions={actions}
      >
        <div
          className={clsx(
            "flex items-center gap-3 rounded-lg px-3.5 py-2 text-sm/5 wrap-anywhere",
            isOpen ? "min-h-24 sm:min-h-19" : "h-24 sm:h-19",
            note ? TONE_CLASSES[note.tone] : "bg-subtle",
          )}
        >
          {/* The answer replaces the placeholder, rather than growing out of it. */}
          <div
            key={summary ? "answer" : "waiting"}
            className={clsx("min-w-0 flex-1", !isOpen && "line-clamp-4 sm:line-clamp-3")}
          >
            {note ? (
              <NoteText note={note} />
            ) : isKnown ? (
              <Glance summary={summary} objectId={objectId} />
            ) : summary ? (
              <span className="text-muted">The events that could be read do not tell.</span>
            ) : error ? (
              `This could not be loaded. ${error.message}`
            ) : ask ? (
              <span className="text-muted">
                It may have changed since this event. Checking asks the provider.
              </span>
            ) : (
              <Skeleton className="h-4 w-2/3" />
            )}
          </div>
          {!summary && (ask || error) && (
            <Button onClick={ask ?? retry}>{ask ? "Check now" : "Check again"}</Button>
          )}
        </div>
        {isOpen && <AttentionNotes notes={otherNotes} />}
        {isOpen && summary?.complete === false && (
          <Notice>
            <Shortfall summary={summary} />
          </Notice>
        )}
      </Section>
      {isOpen && summary && (
        <Suspense fallback={<Skeleton className="m-5 h-24" />}>
          <SummaryLists summary={{ ...summary, kind: "object" }} />
        </Suspense>
      )}
    </>
  );
}

/** The event's payment, or else its invoice, and its plan. */
function Glance({ summary, objectId }: { summary: Summary; objectId: string | undefined }) {
  const nowMs = useNowMs() ?? 0;
  const [[payment], [invoice], [plan]] = [summary.payments, summary.invoices, summary.subscriptions];
  const paidLater =
    payment?.paidLater && dated`· another attempt was paid on ${day(payment.paidLater.paidAt)}`;
  return (
    <>
      {invoice && (!payment || invoice.id === objectId) ? (
        <Line
          name={`Invoice ${invoice.number ?? ""}`}
          badges={[invoiceBadge(invoice, invoice.providerLabel)]}
          text={invoiceDates(invoice)}
        />
      ) : (
        payment && (
          <Line
            name={`Payment ${paymentAmount(payment)?.text ?? ""}`}
            badges={paymentBadges(payment)}
            text={sentences(paymentDate(payment), paidLater)}
          />
        )
      )}
      {plan && (
        <Line
          name={subscriptionName(plan)}
          badges={subscriptionBadges(plan)}
          text={subscriptionDates(plan, nowMs)}
        />
      )}
    </>
  );
}

function Line({ name, badges, text }: { name: string; badges: Headline[]; text: DatedText }) {
  return (
    <p className="*:mr-1.5">
      <span className="font-medium">{name}</span>
      <Badges of={badges} />
      <span className="text-muted">
        <Dated text={text} />
      </span>
    </p>
  );
}
