"use client";

import { ArrowDown, ArrowUp, Maximize2, X, type LucideIcon } from "lucide-react";
import Link from "next/link";
import { PayloadViewer } from "@/components/json/payload-viewer";
import { LoadingSection } from "@/components/objects/detail-parts";
import { Button, buttonClass } from "@/components/ui/button";
import type { EventRow } from "@/lib/events/event";
import type { LookupHints } from "@/lib/events/reader";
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

/** An event beside the table. It fills the box that it is given, and scrolls within it. */
export function EventPanel({ id, hints, row, onClose, onPrevious, onNext }: EventPanelProps) {
  const { event, loadedAtMs, error, retry, pathTo } = useEvent(id, hints);
  const known = event ?? row;
  return (
    <div className="relative flex h-full min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex items-start gap-0.5 py-2 pr-3 pl-5">
        <EventKind row={known} />
        <Control icon={ArrowUp} label="Previous event" onClick={onPrevious} />
        <Control icon={ArrowDown} label="Next event" onClick={onNext} />
        <Link
          href={pathTo()}
          aria-label="Open as a page"
          title="Open as a page"
          className={buttonClass("quiet")}
        >
          <Maximize2 aria-hidden />
        </Link>
        <Control icon={X} label="Close" onClick={onClose} />
      </div>
      {/* The key starts each event at the top, while the controls above keep the focus. */}
      <div key={id} className="relative min-h-0 flex-1 overflow-y-auto">
        <div>
          {(known || !error) && <EventHeading as="h2" row={known} event={event} path={pathTo()} />}
          {error && <EventFailure id={id} error={error} onRetry={retry} />}
          {!event && !error && <LoadingSection title="Details" />}
          {event && <EventFacts event={event} />}
          {event && <PayloadViewer key={loadedAtMs} owner={event} pathTo={pathTo} />}
        </div>
      </div>
    </div>
  );
}

function Control({ icon: Icon, label, onClick }: { icon: LucideIcon; label: string; onClick?: () => void }) {
  return (
    <Button variant="quiet" aria-label={label} title={label} disabled={!onClick} onClick={onClick}>
      <Icon aria-hidden />
    </Button>
  );
}
