"use client";

import { memo } from "react";
import { PayloadViewer } from "@/components/json/payload-viewer";
import { LoadingSection } from "@/components/objects/detail-parts";
import { SheetBar } from "@/components/ui/sheet-bar";
import type { EventRow } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";
import { EventFacts } from "./event-facts";
import { EventFailure } from "./event-failure";
import { EventHeading, EventKind } from "./event-heading";
import { useEvent } from "./use-event";

interface EventPanelProps {
  id: string;
  hints: LookupHints;
  row: EventRow | undefined;
  onClose: () => void;
  onPrevious?: () => void;
  onNext?: () => void;
}

// The address changes a moment after each step, and would otherwise draw these a second time.
const Facts = memo(EventFacts);
const Payload = memo(PayloadViewer);

/** An event beside the table. It fills the box that it is given, and scrolls within it. */
export function EventPanel({ id, hints, row, onClose, onPrevious, onNext }: EventPanelProps) {
  const { event, error, retry, pathTo } = useEvent(id, hints);
  const known = event ?? row;
  return (
    <div className="relative flex h-full min-h-0 min-w-0 flex-1 flex-col">
      <SheetBar noun="event" pagePath={pathTo()} {...{ onClose, onPrevious, onNext }}>
        <EventKind row={known} />
      </SheetBar>
      {/* The key starts each event at the top, while the controls above keep the focus. */}
      <div
        key={`${id} ${hints.account} ${hints.context}`}
        className="relative min-h-0 flex-1 overflow-y-auto"
      >
        <div>
          {(known || !error) && <EventHeading as="h2" row={known} event={event} path={pathTo()} isStepping />}
          {error && <EventFailure id={id} error={error} onRetry={retry} />}
          {!event && !error && <LoadingSection title="Details" />}
          {event && <Facts event={event} />}
          {event && <Payload owner={event} pathTo={pathTo} />}
        </div>
      </div>
    </div>
  );
}
