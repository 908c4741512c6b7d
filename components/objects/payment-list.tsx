import Link from "next/link";
import { Badge, ModeBadge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section, useFirstFew } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { usePagedList } from "@/lib/client/api/use-event-list";
import { mayOmitEvents } from "@/lib/client/api/warnings";
import type { Headline } from "@/lib/model/events/headline";
import {
  lacksCharges,
  type ListedPayment,
  listPayments,
  type TimelineStep,
} from "@/lib/model/events/timeline";
import { foldName } from "@/lib/model/text/typed-input";
import { useReferencePath } from "./use-reference-path";

interface PaymentListProps {
  /** Whose payments these are: a customer's id or an email. Null for an order's. */
  person: string | null;
  list: ReturnType<typeof usePagedList<TimelineStep>>;
}

export function PaymentList({ person, list }: PaymentListProps) {
  const payments = listPayments(list.rows);
  const [shown, more] = useFirstFew(payments);
  if (list.rows.length === 0) return null;
  const mixesModes = new Set(payments.map(({ step }) => step.livemode)).size > 1;
  const hasOwnTimeline = person?.includes("@") && list.rows.some(({ customer }) => customer?.id);
  return (
    <Section title="Payments">
      <p className="text-muted text-sm">
        {payments.length > 0
          ? "One payment causes several events. Here it is listed once."
          : "No payment was found in these events."}
      </p>
      <IncompleteNotice list={list} />
      {payments.length > 0 && (
        <ul className="space-y-3 text-sm">
          {shown.map((payment) => (
            <Payment key={payment.id} payment={payment} person={person} showMode={mixesModes} />
          ))}
        </ul>
      )}
      {more}
      {hasOwnTimeline && (
        <p className="text-muted text-xs">Payments that do not name this email are on the customer’s page.</p>
      )}
    </Section>
  );
}

function IncompleteNotice({ list }: Pick<PaymentListProps, "list">) {
  if (list.warnings.some(mayOmitEvents)) {
    return <Notice>The timeline is incomplete, so payments may be missing or out of date.</Notice>;
  }
  if (list.hasNextPage) {
    const action = <Button onClick={list.loadMore}>Load older</Button>;
    return <Notice action={action}>Older events are not loaded yet, so there may be more payments.</Notice>;
  }
  return (
    lacksCharges(list.rows) && (
      <Notice>
        Some payments have no charge event here, so payments or refunds may be missing. The events may be too
        old, or the key may not be allowed to read charges.
      </Notice>
    )
  );
}

interface PaymentProps extends Pick<PaymentListProps, "person"> {
  payment: ListedPayment;
  showMode: boolean;
}

function Payment({ payment, person, showMode }: PaymentProps) {
  const { step, amount, created, standing } = payment;
  const pathTo = useReferencePath(step);
  // An event can mention a person, as a referrer perhaps, and still be about someone else's payment.
  const payer = person && step.customer?.[person.includes("@") ? "email" : "id"];
  return (
    <li>
      <div className="flex flex-wrap items-baseline gap-x-2 gap-y-1">
        <Link href={pathTo(payment)} prefetch={false} className="link font-medium tabular-nums">
          {amount?.text ?? "Amount unknown"}
        </Link>
        <Standing standing={standing} />
        {showMode && <ModeBadge livemode={step.livemode} />}
      </div>
      <div className="text-muted text-xs/6 wrap-anywhere">
        {!step.payment?.outcome && "Made before "}
        <Time iso={created} />
        {payer && foldName(payer) !== foldName(person) && ` · made by ${payer}`}
      </div>
    </li>
  );
}

export function Standing({ standing }: { standing: Headline[] }) {
  return (
    <span className="inline-flex flex-wrap gap-1">
      {standing.map(({ summary, tone }) => (
        <Badge key={summary} tone={tone} className="whitespace-normal!">
          {summary}
        </Badge>
      ))}
    </span>
  );
}
