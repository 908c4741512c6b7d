import { Badge, Badges } from "@/components/ui/badge";
import { Dated } from "@/components/ui/dated";
import { Section, useFirstFew } from "@/components/ui/section";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { scopeOf } from "@/lib/model/links/link";
import { dated, day, deadline, type DatedText } from "@/lib/model/summary/dated-text";
import {
  amountNotes,
  disputeText,
  paymentAmount,
  paymentBadges,
  paymentDate,
  refundText,
} from "@/lib/model/summary/standing";
import type { SubjectPayment } from "@/lib/model/summary/summary";
import { capitalize } from "@/lib/model/text/plain-words";
import { Dotted, ItemLine, ItemLink, ItemNote, type ListProps } from "./item-parts";
import { Origin } from "./origin";

const FIRST_PAYMENTS = 6;

export function PaymentList(props: ListProps) {
  const { payments } = props.summary;
  const [shown, more] = useFirstFew(payments, FIRST_PAYMENTS);
  if (payments.length === 0) return null;
  return (
    <Section title="Payments">
      <ul className="space-y-3 text-sm wrap-anywhere">
        {shown.map((payment) => (
          <Payment key={scopeOf(payment) + payment.id} payment={payment} {...props} />
        ))}
      </ul>
      {more}
    </Section>
  );
}

function Payment({ payment, summary, differences, subjectId }: ListProps & { payment: SubjectPayment }) {
  const { id, type, failure, method, invoiceId, order, paidLater } = payment;
  const number = summary.invoices.find((invoice) => invoice.id === invoiceId)?.number;
  const link = { scope: payment, subjectId };
  const facts = [
    failure && capitalize(failure.text),
    method,
    invoiceId && (
      <ItemLink {...link} id={invoiceId} type="invoice" inText>
        invoice {number ?? invoiceId}
      </ItemLink>
    ),
    order && (
      <ItemLink {...link} id={order} type={ORDER_KIND} inText>
        order {order}
      </ItemLink>
    ),
    ...amountNotes(payment),
  ];
  const date = (
    <span className="text-muted">
      <Dated text={paymentDate(payment)} />
    </span>
  );
  return (
    <li>
      <ItemLine end={date}>
        <ItemLink {...link} id={id} type={type}>
          {paymentAmount(payment)?.text ?? "Amount unknown"}
        </ItemLink>
        <Badges of={paymentBadges(payment)} />
        {paidLater && <Badge tone="success">Paid later</Badge>}
        <Origin of={payment} differences={differences} />
      </ItemLine>
      <ItemNote>
        <Dotted parts={facts} />
      </ItemNote>
      {sequelsOf(payment).map((text, index) => (
        <p key={index} className="border-line-strong mt-1 border-l-2 pl-2.5 text-xs/5">
          <Dated text={text} />
        </p>
      ))}
    </li>
  );
}

/** What the customer has still to do, and what has become of the payment since. */
function sequelsOf({ status, payBy, particulars, paidLater, refunds, dispute }: SubjectPayment): DatedText[] {
  const toPay = status === "awaiting" ? particulars.filter(({ isTime }) => !isTime) : [];
  return [
    payBy && dated`${status === "expired" ? "Was to be paid" : "To be paid"} by ${deadline(payBy)}.`,
    toPay.length > 0 && [toPay.map(({ label, value }) => `${label}: ${value}`).join(" · ")],
    paidLater && dated`Another attempt was paid on ${day(paidLater.paidAt)}.`,
    ...refunds.map((refund) => refundText(refund, "staff")),
    dispute && disputeText(dispute),
  ].filter((text) => Array.isArray(text));
}
