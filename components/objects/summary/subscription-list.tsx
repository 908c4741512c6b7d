import { Badges } from "@/components/ui/badge";
import { Dated } from "@/components/ui/dated";
import { Section, useFirstFew } from "@/components/ui/section";
import { useNowMs } from "@/lib/client/use-now";
import { scopeOf } from "@/lib/model/links/link";
import {
  subscriptionBadges,
  subscriptionDates,
  subscriptionName,
  subscriptionPrice,
} from "@/lib/model/summary/standing";
import { ItemLine, ItemLink, ItemNote, type ListProps } from "./item-parts";
import { Origin } from "./origin";

const FIRST_SUBSCRIPTIONS = 5;

export function SubscriptionList({ summary: { subscriptions }, differences, subjectId }: ListProps) {
  const nowMs = useNowMs() ?? 0;
  const [shown, more] = useFirstFew(subscriptions, FIRST_SUBSCRIPTIONS);
  if (subscriptions.length === 0) return null;
  return (
    <Section title={subscriptions.length > 1 ? "Subscriptions" : "Subscription"}>
      <ul className="space-y-3 text-sm wrap-anywhere">
        {shown.map((plan) => (
          <li key={scopeOf(plan) + plan.id}>
            <ItemLine end={<span className="tabular-nums">{subscriptionPrice(plan)}</span>}>
              <ItemLink scope={plan} id={plan.id} type="subscription" subjectId={subjectId}>
                {subscriptionName(plan)}
              </ItemLink>
              <Badges of={subscriptionBadges(plan)} />
              <Origin of={plan} differences={differences} />
            </ItemLine>
            <ItemNote>
              <Dated text={subscriptionDates(plan, nowMs)} />
            </ItemNote>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}
