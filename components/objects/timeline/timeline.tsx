import { groupBy } from "es-toolkit";
import Link from "next/link";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { ListFooter } from "@/components/events/list-footer";
import { ListWarnings } from "@/components/events/list-warnings";
import { NewEventsButton } from "@/components/events/new-events-button";
import { differencesOf } from "@/components/objects/summary/origin";
import { Button, buttonClass } from "@/components/ui/button";
import { SectionTitle } from "@/components/ui/section";
import { rowKey } from "@/lib/client/api/event-pages";
import type { usePagedList } from "@/lib/client/api/use-event-list";
import { useNewEvents } from "@/lib/client/api/use-new-events";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { TimelineStep } from "@/lib/model/events/timeline";
import { tellStory, wholeSteps } from "@/lib/model/story/story";
import type { Summary } from "@/lib/model/summary/summary";
import { formatDate } from "@/lib/model/time/time-text";
import { EventStep } from "./event-step";
import { Happening } from "./happening";

export const TIMELINE_VIEWS = ["story", "events"] as const;
type TimelineView = (typeof TIMELINE_VIEWS)[number];

interface TimelineProps {
  id: string;
  list: ReturnType<typeof usePagedList<TimelineStep>>;
  summary: Summary | undefined;
  view: TimelineView;
  onView: (view: TimelineView) => void;
  /** The same events in the table, where it can filter by this subject. */
  tablePath: string | null;
}

export function Timeline({ id, list, summary, view, onView, tablePath }: TimelineProps) {
  const { archive } = useCatalog();
  const [end, nearEnd] = useEndInSight(list.pages.length);
  const hasNewEvents = useNewEvents(list, {
    isArchived: archive && list.pages[0]?.servedBy === "archive",
    mayMove: list.rows.length === 0,
  });
  const { rows, pages, hasNextPage, error } = list;
  const story = useMemo(() => tellStory(rows, summary), [rows, summary]);
  const readBackTo = hasNextPage && !error ? (pages.at(-1)?.searchedBackTo ?? rows.at(-1)?.created) : null;
  const own = rows.filter(({ onlyMentions }) => !onlyMentions);
  const differences = differencesOf(own.map((row) => ({ ...row, customerId: row.customer?.id })));
  const marksMentions = summary?.kind === "person" || own.some(({ topic }) => topic !== "other");
  const labels = {
    story: "Story",
    events: `Every event${pages.length > 0 ? ` (${rows.length}${hasNextPage ? "+" : ""})` : ""}`,
  };
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1 px-5 py-2">
        <SectionTitle>What happened, newest first</SectionTitle>
        <div className="-mx-1.5 flex flex-wrap gap-1 *:text-xs *:font-medium">
          {TIMELINE_VIEWS.map((name) => (
            <Button
              key={name}
              variant="quiet"
              aria-pressed={name === view}
              className="aria-pressed:bg-fill aria-pressed:text-ink px-2"
              onClick={() => onView(name)}
            >
              {labels[name]}
            </Button>
          ))}
          {tablePath && (
            <Link href={tablePath} prefetch={false} className={buttonClass("quiet", "text-accent!")}>
              Open in the table
            </Link>
          )}
        </div>
      </div>
      <ListWarnings list={list} />
      <NewEventsButton onClick={hasNewEvents ? list.restart : undefined} />
      {view === "story" ? (
        <ByDay items={readBackTo ? wholeSteps(story, readBackTo) : story} className="divide-y">
          {(step) => <Happening key={step.key} {...{ step, differences, marksMentions }} />}
        </ByDay>
      ) : (
        <ByDay items={rows} className="max-w-4xl px-5 pt-3">
          {(step) => (
            <EventStep
              key={rowKey(step)}
              subjectId={id}
              subjectIsCustomer={summary?.kind === "person"}
              {...{ step, differences }}
            />
          )}
        </ByDay>
      )}
      <div ref={end}>
        <ListFooter key={list.pages[0]?.startedAt} list={list} nearEnd={nearEnd} />
      </div>
    </>
  );
}

interface ByDayProps<Item> {
  items: Item[];
  className: string;
  children: (item: Item) => ReactNode;
}

function ByDay<Item extends { created: string }>({ items, className, children }: ByDayProps<Item>) {
  const { zone } = useTimeZone();
  return Object.entries(groupBy(items, ({ created }) => formatDate(Date.parse(created), zone))).map(
    ([day, own]) => (
      <div key={day}>
        <h3 className="bg-subtle sticky top-0 z-2 border-y px-5 py-1.5 text-xs font-medium">{day}</h3>
        <ol className={className}>{own.map((item) => children(item))}</ol>
      </div>
    ),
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
