import type { Sql } from "@/lib/db/tables";
import type { PendingDeletion } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { formatDateTime } from "@/lib/model/time/time-text";
import { countHeld } from "./held-counts";
import { cutoffMs, type RetentionPolicy } from "./policy";

/** The events that a shortened retention hides and has not yet deleted. Null if there are none. */
export async function readPendingDeletion(
  db: Sql,
  { days, grace }: RetentionPolicy,
): Promise<PendingDeletion | null> {
  if (!grace || days === null) return null;
  const events = (await countHeld(db, cutoffMs(grace.formerDays))) - (await countHeld(db, cutoffMs(days)));
  if (events <= 0) return null;
  const deleteAt = new Date(grace.endsMs).toISOString();
  return { events, deleteAt, retentionDays: days, formerRetentionDays: grace.formerDays };
}

/** "12 events older than 30 days" */
export function eventsOlderThan(events: number, days: number): string {
  return `${plural(events, "event")} older than ${plural(days, "day")}`;
}

/** `when` replaces the time of the deletion. */
export function describeDeletion(
  { events, retentionDays, deleteAt }: PendingDeletion,
  when = `on ${formatDateTime(Date.parse(deleteAt), "UTC")}`,
): string {
  return `${eventsOlderThan(events, retentionDays)} will be deleted ${when}.`;
}

/** The same for whoever runs Eventdesk, with what they can do about it. */
export function deletionNotice(pending: PendingDeletion, when?: string): string {
  const former = pending.formerRetentionDays;
  const undo =
    former === null ? "remove EVENTDESK_RETENTION_DAYS" : `set EVENTDESK_RETENTION_DAYS back to ${former}`;
  return `${describeDeletion(pending, when)} Until then they are only out of view. To keep them, ${undo} and restart. To delete them now, run: npx eventdesk prune`;
}
