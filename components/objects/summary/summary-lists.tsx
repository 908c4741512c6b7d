import { uniqBy } from "es-toolkit";
import { AcceptedUsage } from "@/components/usage/accepted-usage";
import { scopeOf } from "@/lib/model/links/link";
import { itemsOf, type Summary } from "@/lib/model/summary/summary";
import { InvoiceList } from "./invoice-list";
import { differencesOf } from "./origin";
import { PaymentList } from "./payment-list";
import { SubscriptionList } from "./subscription-list";

export function SummaryLists({ summary, subjectId }: { summary: Summary; subjectId?: string }) {
  const props = { summary, subjectId, differences: differencesOf(itemsOf(summary)) };
  // An invoice shows the usage of its own period instead.
  const metered = summary.subscriptions
    .filter(({ id }) => summary.kind === "person" || id === subjectId)
    .flatMap(({ meters, customerId, account, context, livemode }) =>
      meters.flatMap((meter) => {
        const key = [scopeOf({ account, context, livemode }), customerId, meter.id].join(" ");
        return customerId ? { key, meter, customerId, account, context } : [];
      }),
    );
  return (
    <>
      <SubscriptionList {...props} />
      <PaymentList {...props} />
      {uniqBy(metered, ({ key }) => key).map(({ key, ...usage }) => (
        <AcceptedUsage key={key} {...usage} />
      ))}
      <InvoiceList {...props} />
    </>
  );
}
