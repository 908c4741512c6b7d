import type { EventRow } from "@/lib/model/events/event";
import { eventPath } from "@/lib/model/pages/paths";
import { plural } from "@/lib/model/text/plain-words";
import { formatDateTime } from "@/lib/model/time/time-text";
import { chatMessage, inert } from "./chat-message";

export const MOST_LINES = 10;

/** It names no customer, since a chat's history is out of an erasure's reach. `more` did not fit. */
export function viewMessage(
  view: { name: string; query: string },
  rows: EventRow[],
  more: number,
  origin: string,
) {
  const query = new URLSearchParams(view.query);
  const lines = rows.map((row) => {
    const dueMs = Date.parse(row.columns?.due ?? "");
    const facts = [
      inert(row.summary),
      row.amount && inert(row.amount.text),
      !Number.isNaN(dueMs) && `due ${formatDateTime(dueMs, query.get("tz") ?? "UTC")}`,
      row.livemode === false && "test mode",
      `<${origin}${eventPath(row)}|Open>`,
    ];
    return `• ${facts.filter(Boolean).join(" · ")}`;
  });
  return chatMessage([
    `*${plural(rows.length + more, "new event")}* in the view ${inert(view.name)}`,
    ...lines,
    more > 0 && `<${origin}/events?${query}|See the other ${more.toLocaleString("en-US")} in Eventdesk>`,
  ]);
}
