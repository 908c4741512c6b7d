import { partition, uniqBy } from "es-toolkit";
import { Badges } from "@/components/ui/badge";
import { Dated } from "@/components/ui/dated";
import { Fold } from "@/components/ui/fold";
import { Section, useFirstFew } from "@/components/ui/section";
import { AcceptedUsage } from "@/components/usage/accepted-usage";
import { scopeOf } from "@/lib/model/links/link";
import { dated, day } from "@/lib/model/summary/dated-text";
import { invoiceBadge, invoiceDates, minorOf } from "@/lib/model/summary/standing";
import type { SubjectInvoice } from "@/lib/model/summary/summary";
import { ItemLine, ItemLink, ItemNote, type ListProps } from "./item-parts";
import { Origin } from "./origin";

const FIRST_SETTLED = 3;
const PURPOSES: Record<SubjectInvoice["purpose"], string | null> = {
  first: "First invoice.",
  renewal: "Renewal.",
  change: "Change of plan.",
  usage: "Usage.",
  other: null,
};

export const isInvoiceNamed = ({ id, number }: SubjectInvoice, name: string | undefined) =>
  id === name || (number !== null && number.toLowerCase() === name?.toLowerCase());

/** Every open invoice, then the newest of the others. */
export function InvoiceList({ summary: { invoices }, differences, subjectId }: ListProps) {
  const [open, others] = partition(invoices, ({ status }) => status === "open");
  const [shown, more] = useFirstFew([...open, ...others], open.length + FIRST_SETTLED);
  if (invoices.length === 0) return null;
  return (
    <Section title="Invoices">
      <ul className="space-y-3 text-sm wrap-anywhere">
        {shown.map((invoice) => {
          const label = (
            <span className="min-w-0 flex-1">
              <ItemLine end={<span className="tabular-nums">{invoice.total?.text}</span>}>
                <span className="text-accent font-medium">{invoice.number ?? "No number yet"}</span>
                <Badges of={[invoiceBadge(invoice, invoice.providerLabel)]} />
                <Origin of={invoice} differences={differences} />
              </ItemLine>
              <ItemNote>
                {PURPOSES[invoice.purpose]} <Dated text={invoiceDates(invoice)} />
              </ItemNote>
            </span>
          );
          return (
            <li key={scopeOf(invoice) + invoice.id}>
              <Fold label={label} startsOpen={isInvoiceNamed(invoice, subjectId)}>
                <Breakdown invoice={invoice} subjectId={subjectId} />
                <BilledUsage invoice={invoice} />
              </Fold>
            </li>
          );
        })}
      </ul>
      {more}
    </Section>
  );
}

function Breakdown({ invoice, subjectId }: { invoice: SubjectInvoice; subjectId: string | undefined }) {
  const { id, breakdown, total, collected, remaining, status } = invoice;
  // Credit is taken off after the total, so it changes what is paid and not what is billed.
  const [credit, billed] = partition(breakdown, ({ kind }) => kind === "credit");
  const sum = (label: string, amount: SubjectInvoice["total"]) =>
    amount ? [{ label, amount, period: null, isSum: true }] : [];
  const rows = [
    ...billed,
    ...sum("Total", total),
    ...credit,
    ...(minorOf(collected) > 0 ? sum("Paid", collected) : []),
    ...(status === "open" ? sum("Left to pay", remaining) : []),
  ];
  return (
    <div className="bg-subtle mt-2 space-y-1.5 rounded-md px-3 py-2 text-xs/5">
      {billed.length === 0 && <p className="text-muted">Its events do not list its lines.</p>}
      <dl className="space-y-1">
        {rows.map(({ label, amount, period, ...row }, index) => (
          <div
            key={index}
            className={`flex justify-between gap-4 ${"isSum" in row ? "border-t pt-1 font-medium" : ""}`}
          >
            <dt>
              {label}
              {period && period.from !== period.to && (
                <span className="text-muted block">
                  <Dated text={dated`For ${day(period.from)} to ${day(period.to)}`} />
                </span>
              )}
            </dt>
            <dd className="whitespace-nowrap tabular-nums">{amount.text}</dd>
          </div>
        ))}
      </dl>
      {id !== subjectId && (
        <ItemLink scope={invoice} id={id} type="invoice" subjectId={subjectId}>
          Open this invoice
        </ItemLink>
      )}
    </div>
  );
}

function BilledUsage({ invoice: { breakdown, customerId, account, context } }: { invoice: SubjectInvoice }) {
  const metered = breakdown.flatMap(({ meterId, period }) =>
    meterId ? { key: `${meterId} ${period?.from}`, meter: { id: meterId, plan: null }, period } : [],
  );
  // A price with tiers has a line for each.
  return (
    customerId &&
    uniqBy(metered, ({ key }) => key).map(({ key, ...line }) => (
      <div key={key} className="mt-2 rounded-md border [&_section]:border-0 [&_section]:p-3">
        <AcceptedUsage {...line} {...{ customerId, account, context }} />
      </div>
    ))
  );
}
