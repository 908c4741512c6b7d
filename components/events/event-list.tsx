import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useEventList, type EventListState } from "@/lib/client/use-event-list";
import { useNews } from "@/lib/client/use-news";
import { useIsHeld } from "@/lib/client/use-stats";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventRow } from "@/lib/events/event";
import { eventPath } from "@/lib/events/links";
import { EventTable } from "./event-table";
import { ListFooter } from "./list-footer";
import { ListWarnings } from "./list-warnings";
import { NewsButton } from "./news-button";

interface EventListProps {
  query: URLSearchParams;
  openId?: string | null;
  /** Without it, a row leads to the event's own page. */
  onOpen?: (row: EventRow) => void;
  /** Shown only when it is certain that nothing matches. */
  empty?: ReactNode;
}

/** The events that match a filter, loading as the reader scrolls. It fills its flex parent. */
export function EventList({ query, ...props }: EventListProps) {
  const list = useEventList(query);
  // Each reading of a list starts at its top, with a new allowance for scanning.
  return <Reading key={`${list.path} ${list.pages[0]?.startedAt}`} list={list} {...props} />;
}

function Reading({ list, openId, onOpen, empty }: Omit<EventListProps, "query"> & { list: EventListState }) {
  const router = useRouter();
  const { linkZone } = useTimeZone();
  const [atTop, setAtTop] = useState(true);
  const hasNews = useNews(list, { held: useIsHeld(), mayMove: atTop && !openId });
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      <ListWarnings list={list} />
      <NewsButton shown={hasNews} onClick={list.restart} />
      <EventTable
        rows={list.rows}
        openId={openId}
        onOpen={onOpen ?? ((row) => router.push(eventPath(row, { tz: linkZone })))}
        onScroll={(offsetPx) => setAtTop(offsetPx <= 0)}
        footer={(nearEnd) => <ListFooter list={list} nearEnd={nearEnd} empty={empty} />}
      />
    </div>
  );
}
