import { cycle } from "@/lib/demo/random";
import { meterReport } from "@/lib/demo/samples";
import { DAY_MS, isoSeconds, SECOND_MS, unixSeconds } from "@/lib/demo/wire";
import { FOUNDED_MS, type Meter, METERS } from "./catalog";
import { newCustomer } from "./payment-objects";
import { inventPerson } from "./people";
import { Story } from "./story";

const REPORT_EVERY_MS = 10 * SECOND_MS;
const REPORT_LAG_MS = 2 * SECOND_MS;
const MAX_SAMPLES = 5;

// An incident begins every three days and grows for six, so whenever the demo starts, one is near its peak.
const INCIDENT_EVERY_MS = 3 * DAY_MS;
const INCIDENT_LASTS_MS = 2 * INCIDENT_EVERY_MS;

const founding = new Story("metered customers", FOUNDED_MS);
export const METERED_CUSTOMERS = Array.from({ length: 6 }, () =>
  newCustomer(founding, inventPerson(founding), unixSeconds(FOUNDED_MS)),
);
const UNKNOWN_CUSTOMER_IDS = Array.from({ length: 4 }, () => founding.id("cus", 14));

const someCustomer = (story: Story) => story.pick(METERED_CUSTOMERS).id;

/** Stripe publishes its wording only for `no_meter` and `meter_event_no_customer_defined`. The rest is invented. */
const MESSAGES = {
  archived_meter: (_, meter) => `The meter for event_name ${meter.event_name} is archived.`,
  meter_event_customer_not_found: (story) => `No customer ${story.pick(UNKNOWN_CUSTOMER_IDS)} was found.`,
  meter_event_invalid_value: (story) =>
    `Value "${story.pick(["NaN", "undefined"])}" for customer ${someCustomer(story)} is not a number.`,
  meter_event_no_customer_defined: (_, meter) =>
    `Customer mapping key ${meter.customer_mapping.event_payload_key} not found in payload.`,
  meter_event_value_not_found: (_, meter) =>
    `Value key ${meter.value_settings.event_payload_key} not found in payload.`,
  meter_event_value_too_many_digits: (story) =>
    `The value for ${someCustomer(story)} has more than 15 digits.`,
  missing_dimension_payload_keys: () => "The payload lacks the dimension key model.",
  timestamp_in_future: (story) => `Timestamp ${isoSeconds(story.nowMs + DAY_MS / 3)} is in the future.`,
  timestamp_too_far_in_past: (story) =>
    `Timestamp ${isoSeconds(story.nowMs - story.between(36 * DAY_MS, 50 * DAY_MS))} for ${someCustomer(story)} is too old.`,
} satisfies Record<string, (story: Story, meter: Meter) => string>;

/** `peak` is the number of errors in one report at the incident's end. Each later code has fewer. */
type Incident = { peak: number } & (
  { meter: Meter; codes: (keyof typeof MESSAGES)[] } | { eventNames: string[] }
);

const INCIDENTS: Incident[] = [
  {
    peak: 24,
    meter: METERS.storage,
    codes: ["meter_event_no_customer_defined", "meter_event_value_not_found"],
  },
  { peak: 18, eventNames: ["api_request", "api_request", "llm_token"] },
  { peak: 36, meter: METERS.requests, codes: ["timestamp_too_far_in_past", "timestamp_in_future"] },
  {
    peak: 30,
    meter: METERS.storage,
    codes: ["meter_event_value_too_many_digits", "meter_event_invalid_value"],
  },
  { peak: 20, meter: METERS.requests, codes: ["meter_event_no_customer_defined"] },
  { peak: 40, meter: METERS.tokens, codes: ["meter_event_invalid_value", "timestamp_in_future"] },
  { peak: 12, meter: METERS.exports, codes: ["archived_meter"] },
  { peak: 28, meter: METERS.tokens, codes: ["missing_dimension_payload_keys"] },
  { peak: 16, meter: METERS.requests, codes: ["meter_event_customer_not_found"] },
  { peak: 22, meter: METERS.storage, codes: ["meter_event_value_not_found", "timestamp_too_far_in_past"] },
  { peak: 320, meter: METERS.tokens, codes: ["meter_event_customer_not_found", "meter_event_invalid_value"] },
  { peak: 90, eventNames: ["api.requests.v2", "api.requests.v2", "storage_gb_hour"] },
];

function errorsOf(story: Story, incident: Incident, size: number) {
  const errorsWith = (code: string, count: number, message: () => string) => ({
    code,
    count,
    samples: Array.from({ length: Math.min(count, MAX_SAMPLES) }, () => ({
      message: message(),
      identifier: story.uuid(),
    })),
  });
  if ("eventNames" in incident) {
    const message = () => `No meter was found matching event_name ${story.pick(incident.eventNames)}.`;
    return [errorsWith("no_meter", size, message)];
  }
  return incident.codes
    .map((code, rank) =>
      errorsWith(code, Math.round(size / 5 ** rank), () => MESSAGES[code](story, incident.meter)),
    )
    .filter(({ count }) => count > 0);
}

/** Reports on the older or the newer of the two incidents under way, in greater number as it grows. */
function report(story: Story, which: "older" | "newer", mostReports: number) {
  const number = Math.floor(story.nowMs / INCIDENT_EVERY_MS) - (which === "older" ? 1 : 0);
  const incident = cycle(INCIDENTS, number);
  const progress = (story.nowMs - number * INCIDENT_EVERY_MS) / INCIDENT_LASTS_MS;
  for (let left = Math.floor(progress * mostReports) + 1; left > 0; left--) {
    const windowEndMs = Math.ceil(story.nowMs / REPORT_EVERY_MS) * REPORT_EVERY_MS;
    story.wait(windowEndMs + REPORT_LAG_MS - story.nowMs);
    const size = Math.ceil(incident.peak * progress ** 3 * (0.8 + 0.4 * story.fraction()));
    const event = meterReport({
      id: story.id("evt_test", 46),
      createdMs: story.nowMs,
      meterId: "meter" in incident ? incident.meter.id : null,
      errors: errorsOf(story, incident, Math.max(1, size)),
    });
    story.emit("stripe-v2", event);
  }
}

export function acceptedUsage(story: Story) {
  for (const meter of [METERS.requests, METERS.tokens, METERS.storage])
    for (const { id } of METERED_CUSTOMERS) story.use(meter.id, id, story.between(2000, 5000));
}

export const olderIncidentBurst = (story: Story) => report(story, "older", 3);
export const newerIncidentReport = (story: Story) => report(story, "newer", 1);
export const olderIncidentReport = (story: Story) => report(story, "older", 1);
