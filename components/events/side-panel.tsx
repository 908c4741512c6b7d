import { lazy, Suspense, useEffect, useRef, useState } from "react";
import { Skeleton } from "@/components/ui/states";
import { useOpenEvent } from "@/lib/client/use-open-event";
import type { EventRow } from "@/lib/events/event";

const loadPanel = () =>
  import("@/components/event/event-panel").then(({ EventPanel }) => ({ default: EventPanel }));
const EventPanel = lazy(loadPanel);

/** The open event: beside the table on a wide screen, over it on a narrow one. */
export function SidePanel({ rows }: { rows: EventRow[] }) {
  const { id, hints, open } = useOpenEvent();
  const box = useRef<HTMLElement>(null);
  const isOpen = id !== null;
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
  useEffect(() => box.current?.focus(), [isOpen]);

  if (!id) return null;
  const stepTo = (neighbour?: EventRow) => row && neighbour && (() => open(neighbour, "replace"));
  return (
    <aside
      ref={box}
      tabIndex={-1}
      aria-label="Event details"
      className="bg-surface flex min-h-0 flex-col outline-none max-lg:absolute max-lg:inset-0 lg:w-[clamp(26rem,37vw,44rem)] lg:border-l"
    >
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
    </aside>
  );
}
