"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useEventList } from "@/lib/client/use-event-list";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventRow } from "@/lib/events/event";
import { eventPath } from "@/lib/events/links";
import { EventTable } from "./event-table";
import { ListFooter } from "./list-footer";

interface EventListProps {
  query: URLSearchParams;
  openId?: string | null;
  /** Without it, a row leads to the event's own page. */
  onOpen?: (row: EventRow) => void;
  /** Shown only when it is certain that nothing matches. */
  empty?: ReactNode;
}

/** The events that match a filter, loading as the reader scrolls. It fills its flex parent. */
export function EventList({ query, openId, onOpen, empty }: EventListProps) {
  const list = useEventList(query);
  const router = useRouter();
  const { linkZone } = useTimeZone();
  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      {list.warnings.length > 0 && (
        <Notice className="mx-4 mb-3 sm:mx-5" action={<Button onClick={list.restart}>Try again</Button>}>
          <p className="font-medium">Some events may be missing.</p>
          {[...new Set(list.warnings.map(({ message }) => message))].map((message) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
      <EventTable
        // Each reading of a list starts at its top, with a new allowance for scanning.
        key={`${list.filter} ${list.pages[0]?.askedAt}`}
        rows={list.rows}
        openId={openId}
        onOpen={onOpen ?? ((row) => router.push(eventPath(row, { tz: linkZone })))}
        footer={(nearEnd) => <ListFooter list={list} nearEnd={nearEnd} empty={empty} />}
      />
    </div>
  );
}
