import { modeOf, type EventDetail } from "@/lib/model/events/event";
import type { Audience } from "@/lib/model/summary/standing";
import type { Summary } from "@/lib/model/summary/summary";
import type { TextRules } from "@/lib/model/text/text-rules";
import { formatDateTime } from "@/lib/model/time/time-text";
import { inertLine } from "./inert-text";
import { summaryLines } from "./summary-lines";

export interface TicketOptions {
  audience: Audience;
  zone: string;
  /** Ours is the only link, since there is no telling what another one opens. A customer does not get it. */
  link: string;
  rules: TextRules;
  nowMs: number;
}

const joined = (...parts: (string | null | undefined | false)[]) => parts.filter(Boolean).join(", ");

/** How a person, an order or an object stands, as plain lines. Empty if there is nothing to tell a customer. */
export function subjectTicket(summary: Summary, options: TicketOptions): string {
  const { audience, zone, nowMs } = options;
  const people = [
    ...summary.customers.map(
      ({ id, name, emails: [email, ...former] }) =>
        `Customer: ${joined(name, email, former.length > 0 && `was ${former.join(", ")}`, id)}`,
    ),
    ...summary.guests.map(({ name, email }) => `Guest: ${joined(name, email)}`),
  ];
  const facts = summaryLines(summary, audience, zone, nowMs, summary.kind !== "person");
  return toText(audience === "staff" ? [...people, ...facts] : facts, options);
}

/**
 * An event, and how its payment or plan stands now if `now` tells. A customer gets only the latter, since the event's own
 * sentence can name a reason that is not for them.
 */
export function eventTicket(event: EventDetail, now: Summary | null, options: TicketOptions): string {
  const { audience, zone, nowMs } = options;
  const standing = now ? summaryLines(now, audience, zone, nowMs, true) : [];
  if (audience === "customer") return toText(standing, options);

  const { customer, object, providerLabel, account } = event;
  const when = (iso: string) => formatDateTime(Date.parse(iso), zone);
  const mode = modeOf(event.livemode);
  const facts = {
    When: when(event.created),
    Customer: joined(customer?.name, customer?.email, customer?.id),
    Amount: event.amount?.text,
    ...Object.fromEntries(
      event.particulars.map(({ label, value, isTime }) => [label, isTime ? when(value) : value]),
    ),
    Object: object?.id !== customer?.id && object?.id,
    Event: joined(event.type, event.id),
    Source: joined(providerLabel, `account ${account}`, event.context, mode && `${mode} mode`),
  };
  const lines = Object.entries(facts).flatMap(([label, value]) => (value ? `${label}: ${value}` : []));
  return toText(
    [event.summary, ...lines, ...(standing.length > 0 ? ["How it stands now:", ...standing] : [])],
    options,
  );
}

function toText(lines: string[], { audience, link, rules }: TicketOptions): string {
  return [...lines.map((line) => inertLine(line, rules)), ...(audience === "staff" ? [link] : [])].join("\n");
}
