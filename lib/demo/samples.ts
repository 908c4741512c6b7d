import { API_VERSION, isoMillis, isoSeconds, SECOND_MS, unixSeconds } from "./wire";

/** Any other field goes into the event as it is, replacing the default. */
interface Sample {
  id?: string;
  type?: string;
  createdMs?: number;
  [field: string]: unknown;
}

interface MeterErrorSample {
  code: string;
  count: number;
  samples?: { message: string; identifier: string }[];
}

const VALIDATION_WINDOW_MS = 10 * SECOND_MS;

let serial = 0;
const nextId = (prefix: string, length: number) => prefix + String(++serial).padStart(length, "0");

export function v1Event({
  id = nextId("evt_1Sample", 17),
  type = "customer.created",
  createdMs = Date.now(),
  object = { id: "cus_Sample00000001", object: "customer" },
  ...rest
}: Sample & { object?: object } = {}) {
  return {
    id,
    object: "event",
    api_version: API_VERSION,
    created: unixSeconds(createdMs),
    data: { object },
    livemode: false,
    pending_webhooks: 0,
    request: { id: null, idempotency_key: null },
    type,
    ...rest,
  };
}

export function v2Event({
  id = nextId("evt_test_65Sample", 38),
  type = "v2.core.event_destination.ping",
  createdMs = Date.now(),
  ...rest
}: Sample = {}) {
  return {
    id,
    object: "v2.core.event",
    context: null,
    created: isoMillis(createdMs),
    livemode: false,
    reason: null,
    related_object: null,
    type,
    ...rest,
  };
}

export function komojuEvent({
  id = nextId("sample", 19),
  type = "payment.captured",
  createdMs = Date.now(),
  data = {
    id: "samplepayment000000000001",
    resource: "payment",
    status: "captured",
    amount: 1000,
    tax: 100,
    total: 1100,
    currency: "JPY",
  },
  ...rest
}: Sample & { data?: object } = {}) {
  return { id, type, resource: "event", data, created_at: isoSeconds(createdMs), reason: null, ...rest };
}

/** A `meterId` of null makes it a `no_meter_found` report. */
export function meterReport({
  createdMs = Date.now(),
  meterId = "mtr_test_61Sample",
  errors,
  ...rest
}: Sample & { meterId?: string | null; errors: MeterErrorSample[] }) {
  const total = errors.reduce((sum, { count }) => sum + count, 0);
  const windowEndMs = createdMs - (createdMs % VALIDATION_WINDOW_MS);
  const errorTypes = errors.map(({ code, count, samples = [] }) => ({
    code,
    error_count: count,
    sample_errors: samples.map(({ message, identifier }) => ({
      error_message: message,
      request: { identifier },
    })),
  }));
  return v2Event({
    createdMs,
    type: `v1.billing.meter.${meterId === null ? "no_meter_found" : "error_report_triggered"}`,
    related_object:
      meterId === null ? {} : { id: meterId, type: "billing.meter", url: `/v1/billing/meters/${meterId}` },
    data: {
      developer_message_summary:
        total === 1 ? "There is 1 invalid event" : `There are ${total} invalid events`,
      reason: { error_count: total, error_types: errorTypes },
      validation_end: isoMillis(windowEndMs),
      validation_start: isoMillis(windowEndMs - VALIDATION_WINDOW_MS),
    },
    ...rest,
  });
}
