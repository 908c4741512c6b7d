import Link from "next/link";
import { Field, Fields, Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { TimelineStep } from "@/lib/model/events/timeline";
import { objectPath } from "@/lib/model/pages/paths";
import { foldName } from "@/lib/model/text/typed-input";

interface PersonFactsProps {
  email: string;
  steps: TimelineStep[];
  whole: boolean;
}

/** One email may belong to several customers, in several accounts. */
export function PersonFacts({ email, steps, whole }: PersonFactsProps) {
  const { linkZone } = useTimeZone();
  const [latest] = steps;
  if (!latest) return null;
  const own = steps.flatMap(({ customer, account, context }) =>
    customer && foldName(customer.email ?? "") === foldName(email) ? [{ ...customer, account, context }] : [],
  );
  const names = new Set(own.flatMap(({ name }) => name ?? []));
  const customers = new Map(own.flatMap(({ id, ...scope }) => (id ? [[id, scope] as const] : [])));
  const failure = steps.find(({ tone }) => tone === "failure");
  const moments = Object.entries({ "Latest event": latest, "Latest failure": failure !== latest && failure });
  return (
    <Section title={whole ? "From its events" : "From the events loaded so far"}>
      <Fields>
        {names.size > 0 && <Field label={names.size > 1 ? "Names" : "Name"}>{[...names].join(", ")}</Field>}
        {[...customers].map(([id, scope]) => (
          <Field key={id} label="Customer">
            <Link
              href={objectPath({ ...scope, id, type: "customer" }, { tz: linkZone })}
              prefetch={false}
              className="link font-mono text-xs/5"
            >
              {id}
            </Link>
            <div className="text-muted">Account {scope.account}</div>
          </Field>
        ))}
        {moments.map(
          ([label, step]) =>
            step && (
              <Field key={label} label={label}>
                {step.summary}
                <div className="text-muted">
                  <Time iso={step.created} />
                </div>
              </Field>
            ),
        )}
      </Fields>
    </Section>
  );
}
