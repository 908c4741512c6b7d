import { derive } from "@/lib/archive/derive/derive";
import type { Rows } from "@/lib/db/database";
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

/** All that is written for an event, worked out before the write lock is taken. It can be sent between threads. */
export function toRecord(event: DeskEvent, fetched: boolean) {
  const { row, payload, createdMs } = event;
  const { id, account, source, context, livemode, customer, object } = row;
  return {
    row: { id, account, source, context, livemode, customer, object },
    createdMs,
    copyRank: copyRankOf(event, fetched),
    payloadJson: stringifyJson(payload),
    derived: derive(event),
    payments: formatOf(row.source).linksOf(event).payments,
    sightings: sightingsOf(event, countReport(event)),
  };
}

export function payloadRows(records: { sortKey: bigint; payloadJson: string }[]): Rows {
  const rows = records.map(({ sortKey, payloadJson }) => [sortKey, payloadJson]);
  return { table: "payloads", columns: ["sort_key", "payload"], rows };
}

function copyRankOf({ row, payload }: DeskEvent, fetched: boolean): number {
  const format = formatOf(row.source);
  const ranks = format.lacksDetails?.(payload) ? COPY_RANKS.notification : COPY_RANKS.detailed;
  if (!fetched) return ranks.received;
  return format.mayChange?.(payload) ? ranks.fetched : ranks.final;
}
