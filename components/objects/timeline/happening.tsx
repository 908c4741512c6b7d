import Link from "next/link";
import { useState } from "react";
import { Origin, type Differences } from "@/components/objects/summary/origin";
import { useReferencePath } from "@/components/objects/use-reference-path";
import { Badge } from "@/components/ui/badge";
import { Dated } from "@/components/ui/dated";
import { FoldMark } from "@/components/ui/fold";
import { Time } from "@/components/ui/time";
import { ToneMark } from "@/components/ui/tone-mark";
import { rowKey } from "@/lib/client/api/event-pages";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { StoryStep } from "@/lib/model/story/story";
import { formatClock } from "@/lib/model/time/time-text";

interface HappeningProps {
  step: StoryStep;
  differences: Differences;
  /** Whether the subject has events of its own, from which one that merely mentions it must be told apart. */
  marksMentions: boolean;
}

export function Happening({ step, differences, marksMentions }: HappeningProps) {
  const { created, title, detail, tone, amount, lead, events } = step;
  const { zone } = useTimeZone();
  const pathTo = useReferencePath(lead);
  const [isOpen, setOpen] = useState(false);
  const other = lead.customer?.email ?? lead.customer?.name ?? lead.customer?.id;
  return (
    <li className="grid grid-cols-[auto_auto_minmax(0,1fr)] gap-x-2.5 px-5 py-2.5 text-sm wrap-anywhere">
      <div className="text-muted w-10 tabular-nums">
        <Time iso={created}>{formatClock(Date.parse(created), zone, false)}</Time>
      </div>
      <div className="relative py-0.5">
        <ToneMark tone={tone} />
      </div>
      <div className="relative space-y-0.5">
        <div className="flex items-baseline justify-between gap-3">
          <div className="flex min-w-0 flex-wrap items-baseline gap-x-2 gap-y-1">
            {events.length > 1 ? (
              <span className="font-medium">{title}</span>
            ) : (
              <Link
                href={pathTo({ id: lead.id, type: "event" })}
                prefetch={false}
                className="font-medium underline-offset-2 hover:underline"
              >
                {title}
              </Link>
            )}
            <Origin of={{ ...lead, customerId: lead.customer?.id }} differences={differences} />
            {marksMentions && lead.onlyMentions && (
              <Badge className="whitespace-normal!">
                Only a mention{other && `, in an event of ${other}`}
              </Badge>
            )}
          </div>
          <span className="whitespace-nowrap tabular-nums">{amount}</span>
        </div>
        <p className="text-muted">
          <span className="[&_time]:relative [&_time]:z-1">
            <Dated text={detail} />
          </span>{" "}
          {events.length > 1 && (
            // Its ::after covers the whole step, so that a click anywhere unfolds it.
            <button
              type="button"
              aria-expanded={isOpen}
              onClick={() => setOpen(!isOpen)}
              className="link inline-flex items-center align-bottom whitespace-nowrap after:absolute after:inset-0"
            >
              <FoldMark isOpen={isOpen} />
              {events.length} events
            </button>
          )}
        </p>
      </div>
      {isOpen && (
        <ol className="col-span-full mt-2 space-y-1 border-l-2 pl-3 text-xs/5 sm:col-start-3">
          {events.map((event) => (
            <li key={rowKey(event)} className="flex gap-x-4">
              <span className="text-muted shrink-0 tabular-nums">
                <Time iso={event.created}>{formatClock(Date.parse(event.created), zone)}</Time>
              </span>
              <span className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-4">
                <Link href={pathTo({ id: event.id, type: "event" })} prefetch={false} className="link">
                  {event.summary}
                </Link>
                <code className="text-muted">{event.type}</code>
              </span>
            </li>
          ))}
        </ol>
      )}
    </li>
  );
}
