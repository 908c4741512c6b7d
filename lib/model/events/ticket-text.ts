import { maskText } from "@/lib/model/masking/secret-shapes";
import type { TextRules } from "@/lib/model/text/text-rules";
import { oneLine } from "@/lib/model/text/typed-input";
import { formatDateTime } from "@/lib/model/time/time-text";
import { modeOf, type EventDetail } from "./event";

const ANY_LINK = /\b(?:https?:\/\/|www\.)\S+/gi;

/** An event as a few plain lines. Ours is its only link, since there is no telling what another one opens. */
export function ticketText(event: EventDetail, zone: string, link: string, rules: TextRules): string {
  const { customer, object, providerLabel, account } = event;
  const joined = (...parts: (string | null | undefined)[]) => parts.filter(Boolean).join(", ");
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
  const plain = (line: string) => maskText(oneLine(line), rules).replace(ANY_LINK, "[link removed]");
  return [...[event.summary, ...lines].map(plain), link].join("\n");
}
