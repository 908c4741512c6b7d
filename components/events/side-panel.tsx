import { lazy, Suspense, useEffect, useState } from "react";
import { SideSheet } from "@/components/ui/side-sheet";
import { Skeleton } from "@/components/ui/states";
import { useOpenEvent } from "@/lib/client/use-open-event";
import type { EventRow } from "@/lib/events/event";

const loadPanel = () =>
  import("@/components/event/event-panel").then(({ EventPanel }) => ({ default: EventPanel }));
const EventPanel = lazy(loadPanel);

export function SidePanel({ rows }: { rows: EventRow[] }) {
  const { id, hints, open } = useOpenEvent();
  const index = rows.findIndex((row) => row.id === id);
  const row = rows[index];

  // Fixed when the event opens: if its row came or went later, new hints would load the panel again.
  const known = row ? { account: row.account, context: row.context ?? undefined, source: row.source } : hints;
  const [lookup, setLookup] = useState({ id, hints: known });
  if (lookup.id !== id) setLookup({ id, hints: known });

  useEffect(() => {
    // Safari has no idle callback. A failure here is met again, and shown, when the panel opens.
    (window.requestIdleCallback ?? setTimeout)(() => void loadPanel().catch(() => {}));
  }, []);

  if (!id) return null;
  const stepTo = (neighbour?: EventRow) => row && neighbour && (() => open(neighbour, "replace"));
  return (
    <SideSheet label="Event details">
      <Suspense fallback={<Skeleton className="m-5 h-24" />}>
        <EventPanel
          id={id}
          hints={lookup.hints}
          row={row}
          onClose={() => open(null)}
          onPrevious={stepTo(rows[index - 1])}
          onNext={stepTo(rows[index + 1])}
        />
      </Suspense>
    </SideSheet>
  );
}
