import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { EventTable } from "@/components/events/table/event-table";
import { useEventList, type EventListState } from "@/lib/client/api/use-event-list";
import { useNews } from "@/lib/client/api/use-news";
import { useIsHeld } from "@/lib/client/api/use-stats";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventRow } from "@/lib/model/events/event";
import { eventPath } from "@/lib/model/pages/paths";
import { ListFooter } from "./list-footer";
import { ListWarnings } from "./list-warnings";

interface EventListProps {
  query: URLSearchParams;
  openId?: string | null;
  /** Without it, a row leads to the event's own page. */
  onOpen?: (row: EventRow) => void;
  /** Shown only when it is certain that nothing matches. */
  empty?: ReactNode;
  /** New events are being brought in, so there are none to offer. */
  following?: boolean;
}

/** The events that match a filter, loading as the reader scrolls. It fills its flex parent. */
export function EventList({ query, ...props }: EventListProps) {
  const list = useEventList(query);
  // Each reading of a list starts at its top, with a new allowance for scanning.
  const reading = `${list.path} ${list.pages[0]?.startedAt}`;
  return <Reading key={reading} reading={reading} list={list} {...props} />;
}

interface ReadingProps extends Omit<EventListProps, "query"> {
  reading: string;
  list: EventListState;
}

function Reading({ reading, list, openId, onOpen, empty, following }: ReadingProps) {
  const router = useRouter();
  const { linkZone } = useTimeZone();
  const [atTop, setAtTop] = useState(false);
  const hasNews = useNews(list, { held: useIsHeld() && !following, mayMove: atTop && !openId });
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      <ListWarnings list={list} />
      <EventTable
        rows={list.rows}
        openId={openId}
        onOpen={onOpen ?? ((row) => router.push(eventPath(row, { tz: linkZone })))}
        reading={reading}
        onAtTop={setAtTop}
        onNews={hasNews ? list.restart : undefined}
        footer={(nearEnd) => <ListFooter list={list} nearEnd={nearEnd} empty={empty} />}
      />
    </div>
  );
}
