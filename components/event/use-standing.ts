import { useState } from "react";
import { eventSummaryPath } from "@/lib/client/api/detail-queries";
import { isArchiveReady } from "@/lib/client/api/sync-health";
import { useStatus } from "@/lib/client/api/use-status";
import { useSummary } from "@/lib/client/api/use-summary";
import { hintsOf } from "@/lib/client/url/open-event";
import { useLongerThan } from "@/lib/client/use-longer-than";
import type { EventRow } from "@/lib/model/events/event";

const PAUSE_MS = 250;
// Known from the row, so that room can be kept before the answer comes.
const TYPES_WITH_STANDING = [
  "charge",
  "payment_intent",
  "payment",
  "refund",
  "dispute",
  "invoice",
  "subscription",
];

/**
 * How an event's payment, invoice or plan stands now. Someone who steps through rows must pause on one first, or ask
 * for it where the answer would cost provider reads.
 */
export function useStanding(
  row: EventRow | undefined,
  { isLoaded, isStepping }: { isLoaded: boolean; isStepping: boolean },
) {
  const applies = TYPES_WITH_STANDING.includes(row?.object?.type ?? "");
  const isFree = isArchiveReady(useStatus().data);
  const hasPaused = useLongerThan(PAUSE_MS, isStepping && isFree && applies);
  const [wasAsked, setAsked] = useState(false);
  const isWanted = applies && isLoaded && (!isStepping || hasPaused || wasAsked);
  const state = useSummary(row ? eventSummaryPath(row.id, hintsOf(row)) : "", isWanted);
  const ask = isStepping && !isFree && !wasAsked ? () => setAsked(true) : null;
  return { ...state, applies, ask };
}
