import type { Meter, UnknownEventName } from "@/lib/model/meter-errors/triage";
import type { KnownCode } from "./code-titles";
import { literal, phrase, type Phrase } from "./phrase";

/** The meter's own names, or a description of each where the meter could not be fetched. */
type Names = Record<"usage" | "customerKey" | "valueKey", Phrase>;

interface Advice {
  cause(names: Names): Phrase;
  fix(names: Names): Phrase;
}

const ADVICE = new Map<string, Advice>(
  Object.entries({
    meter_event_no_customer_defined: {
      cause: ({ customerKey }) =>
        phrase`The meter reads the customer from ${customerKey}, and these events did not have it.`,
      fix: ({ usage }) =>
        phrase`Add the key, with the Stripe customer ID, wherever ${usage} is sent. Then send the rejected usage again.`,
    },
    meter_event_customer_not_found: {
      cause: ({ customerKey }) =>
        phrase`The ID in ${customerKey} is not a customer of this account. It may be mistyped, deleted, or from another account or mode.`,
      fix: ({ usage }) =>
        phrase`Correct the customer ID wherever ${usage} is sent. Then send the rejected usage again.`,
    },
    meter_event_value_not_found: {
      cause: ({ valueKey }) =>
        phrase`The meter reads the amount used from ${valueKey}, and these events did not have it.`,
      fix: ({ usage }) =>
        phrase`Add the key, with a number, wherever ${usage} is sent. Then send the rejected usage again.`,
    },
    meter_event_invalid_value: {
      cause: ({ valueKey }) => phrase`Stripe could not read ${valueKey} as a number.`,
      fix: ({ usage }) =>
        phrase`Wherever ${usage} is sent, write the value as a plain number such as 25 or 2.5, with no units or commas. Then send the rejected usage again.`,
    },
    meter_event_value_too_many_digits: {
      cause: ({ valueKey }) =>
        phrase`The number in ${valueKey} had more than 15 significant digits, which often comes from unrounded arithmetic.`,
      fix: ({ usage }) =>
        phrase`Round the value before ${usage} is sent. Then send the rejected usage again.`,
    },
    meter_event_dimension_count_too_high: {
      cause: () =>
        phrase`These events had more dimensions, or more combinations of their values, than Stripe allows. Dimensions are the extra payload keys that split usage into groups.`,
      fix: ({ usage }) =>
        phrase`Send ${usage} with fewer dimensions, and with none whose value differs on every event. Then send the rejected usage again.`,
    },
    missing_dimension_payload_keys: {
      cause: () =>
        phrase`The meter splits usage into groups by extra payload keys, and these events lacked at least one of them.`,
      fix: ({ usage }) =>
        phrase`Add every dimension that the meter expects wherever ${usage} is sent. Then send the rejected usage again.`,
    },
    archived_meter: {
      cause: ({ usage }) => phrase`The meter had been deactivated when ${usage} was sent to it.`,
      fix: () =>
        phrase`Reactivate the meter in Stripe, or switch to the event name of an active meter. Then send the rejected usage again.`,
    },
    no_meter: {
      cause: () => phrase`Usage was sent under an event name that no meter in this account and mode had.`,
      fix: () =>
        phrase`Correct the event name where the usage is sent, or create a meter with that name. Then send the rejected usage again.`,
    },
    timestamp_too_far_in_past: {
      cause: () => phrase`These events were dated more than 35 days before they reached Stripe.`,
      fix: ({ usage }) =>
        phrase`Check that ${usage} is sent promptly, with its timestamp in Unix seconds. If the timestamps were wrong, send it again with the right ones.`,
    },
    timestamp_in_future: {
      cause: () => phrase`These events were dated more than 5 minutes ahead of Stripe's clock.`,
      fix: ({ usage }) =>
        phrase`Check the clock and time zone wherever ${usage} is sent, and that milliseconds are not sent as seconds. Then send the rejected usage again with the right timestamps.`,
    },
  } satisfies Record<KnownCode, Advice>),
);

const UNKNOWN_CODE: Advice = {
  cause: () =>
    phrase`Stripe rejected these events with a code that Eventdesk has no advice for. Stripe's own messages are the best guide.`,
  fix: ({ usage }) =>
    phrase`Ask engineering to check the samples against how ${usage} is sent. Then send the rejected usage again.`,
};

export function adviceFor(code: string, meter: Meter | null): { cause: Phrase; fix: Phrase } {
  const key = (name: string | null | undefined, role: string) =>
    name ? phrase`the payload key ${literal(name)}` : phrase`the payload's ${role} key`;
  const names: Names = {
    usage: meter?.eventName ? phrase`${literal(meter.eventName)} usage` : phrase`this usage`,
    customerKey: key(meter?.customerKey, "customer"),
    valueKey: key(meter?.valueKey, "value"),
  };
  const { cause, fix } = ADVICE.get(code) ?? UNKNOWN_CODE;
  return { cause: cause(names), fix: fix(names) };
}

/** What to say of an event name that matched no meter. */
export function nameSuggestion({ name, closest }: UnknownEventName, metersListed: boolean): Phrase {
  if (!metersListed) return phrase`The meters could not be listed, so there is no suggestion.`;
  if (!closest?.eventName) return phrase`No meter has a similar event name.`;
  const archived = closest.active ? "" : " That meter is archived.";
  return closest.eventName === name
    ? phrase`A meter has this event name now.${archived}`
    : phrase`Did you mean ${literal(closest.eventName)}?${archived}`;
}
