import type { EventRow } from "@/lib/model/events/event";
import { isNamed } from "@/lib/model/fields/fields";
import { eventPath } from "@/lib/model/pages/paths";
import { parseFilter } from "@/lib/model/search/filter";
import { plural } from "@/lib/model/text/plain-words";
import { formatDateTime } from "@/lib/model/time/time-text";
import { RULES } from "@/lib/providers/registry";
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
  const count = more.toLocaleString("en-US");
  return chatMessage([
    `*${plural(rows.length + more, "new event")}* in the view ${inert(view.name)}`,
    ...lines,
    more > 0 &&
      (mayNameSomeone(query)
        ? `<${origin}/events|Open Eventdesk> and choose the view to see the other ${count}`
        : `<${origin}/events?${query}|See the other ${count} in Eventdesk>`),
  ]);
}

function mayNameSomeone(query: URLSearchParams): boolean {
  const { customers, queries, tests } = parseFilter(query, Date.now(), RULES.text);
  return customers.length + queries.length > 0 || tests.some(({ field }) => !isNamed(field));
}
