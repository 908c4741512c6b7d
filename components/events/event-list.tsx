import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { EventTable } from "@/components/events/table/event-table";
import { useEventList, type EventListState } from "@/lib/client/api/use-event-list";
import { useNewEvents } from "@/lib/client/api/use-new-events";
import { useIsArchivedFilter } from "@/lib/client/api/use-stats";
import { useEventPath } from "@/lib/client/url/use-event-path";
import type { EventRow } from "@/lib/model/events/event";
import { ListFooter } from "./list-footer";
import { ListWarnings } from "./list-warnings";

interface EventListProps {
  query: URLSearchParams;
  openId?: string | null;
  openRow?: EventRow;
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
  // The key starts a reloaded list at its top, and lets it scan as far as a new one may.
  const listId = `${list.path} ${list.pages[0]?.startedAt}`;
  return <LoadedList key={listId} listId={listId} list={list} {...props} />;
}

interface LoadedListProps extends Omit<EventListProps, "query"> {
  listId: string;
  list: EventListState;
}

function LoadedList({ listId, list, openId, openRow, onOpen, empty, following }: LoadedListProps) {
  const router = useRouter();
  const pathOf = useEventPath();
  const [atTop, setAtTop] = useState(false);
  const hasNewEvents = useNewEvents(list, {
    isArchived: useIsArchivedFilter() && !following,
    mayMove: atTop && !openId,
  });
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      <ListWarnings list={list} />
      <EventTable
        rows={list.rows}
        openId={openId}
        openRow={openRow}
        onOpen={onOpen ?? ((row) => router.push(pathOf(row)))}
        listId={listId}
        onAtTop={setAtTop}
        onShowNew={hasNewEvents ? list.restart : undefined}
        footer={(nearEnd) => <ListFooter list={list} nearEnd={nearEnd} empty={empty} />}
      />
    </div>
  );
}
