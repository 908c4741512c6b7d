import { derive } from "@/lib/archive/derive/derive";
import type { DeskEvent } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { countReport } from "@/lib/model/meter-errors/counting/tally";
import { sightingsOf } from "@/lib/model/meter-errors/sighting";
import { formatOf } from "@/lib/providers/registry";

/**
 * One event can reach us several times, and the copy with the highest rank is kept. A `received` copy came by webhook
 * or file, and a `fetched` one from the provider's API. It is `final` once another read could give nothing new. The
 * numbers are stored.
 */
export const COPY_RANKS = {
  notification: { received: 0, fetched: 2, final: 3 },
  detailed: { received: 4, fetched: 6, final: 7 },
};

export function wasOnlyReceived(copyRank: number): boolean {
  return Object.values(COPY_RANKS).some(({ received }) => received === copyRank);
}

export type EventRecord = ReturnType<typeof toRecord>;

/** All that is written for an event, worked out before the write lock is taken. */
export function toRecord(event: DeskEvent, fetched: boolean) {
  const { row, payload, createdMs } = event;
  return {
    row,
    createdMs,
    copyRank: copyRankOf(event, fetched),
    payloadJson: stringifyJson(payload),
    derived: derive(event),
    payments: formatOf(row.source).linksOf(event).payments,
    sightings: sightingsOf(event, countReport(event)),
  };
}

function copyRankOf({ row, payload }: DeskEvent, fetched: boolean): number {
  const format = formatOf(row.source);
  const ranks = format.lacksDetails?.(payload) ? COPY_RANKS.notification : COPY_RANKS.detailed;
  if (!fetched) return ranks.received;
  return format.mayChange?.(payload) ? ranks.fetched : ranks.final;
}
