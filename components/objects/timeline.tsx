import { groupBy } from "es-toolkit";
import { useEffect, useRef, useState } from "react";
import { ListFooter } from "@/components/events/list-footer";
import { ListWarnings } from "@/components/events/list-warnings";
import { NewEventsButton } from "@/components/events/new-events-button";
import { SectionTitle } from "@/components/ui/section";
import { rowKey } from "@/lib/client/api/event-pages";
import type { usePagedList } from "@/lib/client/api/use-event-list";
import { useNewEvents } from "@/lib/client/api/use-new-events";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { TimelineStep } from "@/lib/model/events/timeline";
import { formatDate } from "@/lib/model/time/time-text";
import { Step } from "./step";

interface TimelineProps {
  id: string;
  list: ReturnType<typeof usePagedList<TimelineStep>>;
}

export function Timeline({ id, list }: TimelineProps) {
  const { zone } = useTimeZone();
  const { archive } = useCatalog();
  const [end, nearEnd] = useEndInSight(list.pages.length);
  const hasNewEvents = useNewEvents(list, {
    isArchived: archive && list.pages[0]?.servedBy === "archive",
    mayMove: list.rows.length === 0,
  });
  const subjectIsCustomer = list.rows.some(({ customer }) => customer?.id === id);
  const days = Object.entries(groupBy(list.rows, ({ created }) => formatDate(Date.parse(created), zone)));
  return (
    <>
      <div className="px-5 pt-4 pb-3">
        <SectionTitle>Timeline, newest first</SectionTitle>
      </div>
      <ListWarnings list={list} />
      <NewEventsButton onClick={hasNewEvents ? list.restart : undefined} />
      {days.map(([day, steps]) => (
        <div key={day}>
          <h3 className="bg-subtle sticky top-0 z-2 border-y px-5 py-2 text-xs font-medium">{day}</h3>
          <ol className="max-w-4xl px-5 pt-3">
            {steps.map((step) => (
              <Step key={rowKey(step)} step={step} subjectId={id} subjectIsCustomer={subjectIsCustomer} />
            ))}
          </ol>
        </div>
      ))}
      <div ref={end}>
        <ListFooter key={list.pages[0]?.startedAt} list={list} nearEnd={nearEnd} />
      </div>
    </>
  );
}

/** Whether the end of the list is in view. It is checked again after each page, which may push the end out of view. */
function useEndInSight(pageCount: number) {
  const end = useRef<HTMLDivElement>(null);
  const [seenAt, setSeenAt] = useState<number | null>(null);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setSeenAt(entries.at(-1)?.isIntersecting ? pageCount : null),
    );
    if (end.current) observer.observe(end.current);
    return () => observer.disconnect();
  }, [pageCount]);
  return [end, seenAt === pageCount] as const;
}
