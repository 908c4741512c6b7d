import Link from "next/link";
import { ChangeList } from "@/components/event/event-changes";
import { Origin, type Differences } from "@/components/objects/summary/origin";
import { useReferencePath } from "@/components/objects/use-reference-path";
import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import { ToneMark } from "@/components/ui/tone-mark";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { ORDER_KIND, type TimelineStep } from "@/lib/model/events/timeline";
import { formatClock } from "@/lib/model/time/time-text";

const FIRST_CHANGES = 4;

interface EventStepProps {
  step: TimelineStep;
  subjectId: string;
  subjectIsCustomer: boolean;
  differences: Differences;
}

export function EventStep({ step, subjectId, subjectIsCustomer, differences }: EventStepProps) {
  const { zone } = useTimeZone();
  const pathTo = useReferencePath(step);
  const { id, created, object, order, paidLater, comparedWith } = step;
  // An event can mention a customer, as a referrer perhaps, and still be someone else's.
  const otherCustomer = subjectIsCustomer && step.onlyMentions && step.customer?.id ? step.customer : null;
  const changes = step.changes.toSorted((a, b) => Number(b.path === "status") - Number(a.path === "status"));
  return (
    <li className="group flex gap-2.5 text-sm">
      <div className="text-muted w-14 shrink-0 text-xs/5 tabular-nums">
        <Time iso={created}>{formatClock(Date.parse(created), zone)}</Time>
      </div>
      <div className="after:bg-line relative flex flex-col items-center gap-1 py-0.75 after:w-px after:flex-1 group-last:after:hidden">
        <ToneMark tone={step.tone} />
      </div>
      <div className="min-w-0 flex-1 space-y-1 pb-4">
        <div className="flex items-baseline justify-between gap-3">
          <Link
            href={pathTo({ id, type: "event" })}
            prefetch={false}
            className="font-medium wrap-anywhere underline-offset-2 hover:underline"
          >
            {step.summary}
          </Link>
          <span className="whitespace-nowrap tabular-nums">{step.amount?.text}</span>
        </div>
        <div className="text-muted flex flex-wrap items-baseline gap-x-3 text-xs/6 wrap-anywhere">
          <code>{step.type}</code>
          <Origin of={step} differences={differences} />
          {object && object.id !== subjectId && (
            <Link href={pathTo(object)} prefetch={false} className="link font-mono">
              {object.id}
            </Link>
          )}
          {otherCustomer && (
            <Badge className="whitespace-normal!">
              Another customer: {otherCustomer.email ?? otherCustomer.name ?? otherCustomer.id}
            </Badge>
          )}
          {order && order !== subjectId && (
            <Link href={pathTo({ id: order, type: ORDER_KIND })} prefetch={false} className="link">
              All attempts of order {order}
            </Link>
          )}
        </div>
        {paidLater && (
          <div className="flex flex-wrap items-baseline gap-x-2 text-xs/6">
            <Badge tone="success">Paid later</Badge>{" "}
            <Link href={pathTo({ id: paidLater.id, type: "event" })} prefetch={false} className="link">
              {paidLater.summary} · <Time iso={paidLater.created} />
            </Link>
          </div>
        )}
        {changes.length > 0 && (
          <div className="mt-1.5 space-y-1.5 rounded-md border px-3 py-2 [&_dl]:gap-y-1.5 max-sm:[&_dl]:gap-y-2.5">
            {comparedWith && <p className="text-muted text-xs">Since its previous event</p>}
            <ChangeList event={{ ...step, changes }} first={FIRST_CHANGES} />
          </div>
        )}
      </div>
    </li>
  );
}
