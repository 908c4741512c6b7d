import { Field, Fields, Section } from "@/components/ui/section";
import type { TimelineStep } from "@/lib/model/events/timeline";
import { plural } from "@/lib/model/text/plain-words";

/** Providers have no order object, so an order's facts come from the events of its payments. */
export function OrderFacts({ steps, whole }: { steps: TimelineStep[]; whole: boolean }) {
  const payments = new Set(steps.map(({ object }) => object?.id));
  const customers = new Set(
    steps
      .map(({ customer }) => [customer?.name, customer?.email].filter(Boolean).join(" · "))
      .filter(Boolean),
  );
  return (
    <Section title="From its events">
      <Fields>
        <Field label="Latest event">{steps[0]?.summary}</Field>
        <Field label="Attempts">
          {!whole && "At least "}
          {plural(payments.size, "payment")}
        </Field>
        {[...customers].map((who) => (
          <Field key={who} label="Customer">
            {who}
          </Field>
        ))}
      </Fields>
    </Section>
  );
}
