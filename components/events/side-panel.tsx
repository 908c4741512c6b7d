import { lazy, Suspense, useEffect, useState } from "react";
import { usePrefetchedEvent } from "@/components/event/use-event";
import { SideSheet } from "@/components/ui/side-sheet";
import { Skeleton } from "@/components/ui/states";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { useKeys } from "@/lib/client/use-keys";
import type { EventRow } from "@/lib/model/events/event";
import type { OpenEvent } from "./use-open-event";

const loadPanel = () =>
  import("@/components/event/event-panel").then(({ EventPanel }) => ({ default: EventPanel }));
const EventPanel = lazy(loadPanel);

// Reads from a provider are limited, so without the archive the next event is prefetched only after a pause.
const PREFETCH_AFTER_MS = { archive: 50, live: 500 };

export function SidePanel({ list, opened }: { list: EventListState; opened: OpenEvent }) {
  const { id, key, row, hints, previous, next, open } = opened;
  const [cameOpen] = useState(id !== null);

  // The hints are kept from when the event opened. Otherwise the panel would reload when its row joins or leaves
  // the list.
  const [lookup, setLookup] = useState({ key, hints });
  if (lookup.key !== key) setLookup({ key, hints });

  const servedBy = list.pages[0]?.servedBy ?? "live";
  usePrefetchedEvent(next, PREFETCH_AFTER_MS[servedBy]);
  usePrefetchedEvent(servedBy === "archive" ? previous : undefined, PREFETCH_AFTER_MS.archive);

  const stepTo = (neighbour?: EventRow) => neighbour && (() => open(neighbour, "replace"));
  const [down, up] = [stepTo(row ? next : list.rows[0]), stepTo(previous)];
  useKeys(id ? { j: down, k: up, Escape: () => open(null) } : {});

  useEffect(() => {
    // Preloads the panel's code; Safari has no idle callback. If this fails, opening the panel shows the error.
    (window.requestIdleCallback ?? setTimeout)(() => void loadPanel().catch(() => {}));
  }, []);

  if (!id) return null;
  const panel = (
    <EventPanel
      id={id}
      hints={lookup.hints}
      row={row}
      onClose={() => open(null)}
      onPrevious={up}
      onNext={stepTo(next)}
    />
  );
  return (
    <SideSheet label="Event details">
      {/* Within Suspense, the server would send a linked event hidden, for a script to show later. */}
      {cameOpen ? panel : <Suspense fallback={<Skeleton className="m-5 h-24" />}>{panel}</Suspense>}
    </SideSheet>
  );
}
