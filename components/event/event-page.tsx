"use client";

import { PayloadViewer } from "@/components/json/payload-viewer";
import { LoadingSection } from "@/components/objects/detail-parts";
import { usePageTitle } from "@/lib/client/use-page-title";
import type { LookupHints } from "@/lib/model/events/reader";
import { EventFacts } from "./event-facts";
import { EventFailure } from "./event-failure";
import { EventHeading, EventKind } from "./event-heading";
import { useEvent } from "./use-event";

interface EventPageProps {
  id: string;
  hints: LookupHints;
  pointer: string | undefined;
}

export function EventPage({ id, hints, pointer }: EventPageProps) {
  const { event, error, retry, pathTo } = useEvent(id, hints);
  usePageTitle(event && `${event.summary} · ${event.id}`);
  if (error) {
    return (
      <div className="relative min-h-0 flex-1 overflow-y-auto">
        <h1 className="sr-only">Event {id}</h1>
        <EventFailure id={id} error={error} onRetry={retry} />
      </div>
    );
  }
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto lg:overflow-hidden">
      <div className="lg:grid lg:h-full lg:grid-cols-[minmax(26rem,2fr)_minmax(0,3fr)] lg:*:relative lg:*:overflow-y-auto">
        <div>
          <div className="px-5 pt-3 pb-2">
            <EventKind row={event} />
          </div>
          <EventHeading as="h1" row={event} event={event} path={pathTo()} />
          {event ? <EventFacts event={event} /> : <LoadingSection title="Details" />}
        </div>
        <div className="lg:border-l lg:*:border-t-0">
          {event ? (
            <PayloadViewer owner={event} pointer={pointer} pathTo={pathTo} />
          ) : (
            <LoadingSection title="Payload" />
          )}
        </div>
      </div>
    </div>
  );
}
