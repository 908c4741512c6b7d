import { listAt, numberAt, objectAt, textAt, type Json, type JsonObject } from "@/lib/model/json";

export const METER_REPORT_TYPES = [
  "v1.billing.meter.error_report_triggered",
  "v1.billing.meter.no_meter_found",
];

export interface SampleError {
  message: string;
  /** What the sender called the usage event. */
  identifier: string | null;
}

export interface ErrorType {
  code: string;
  /** Null when Stripe left it out. */
  count: number | null;
  samples: SampleError[];
}

/** Stripe's account of the usage events that it rejected in one short window. */
export interface MeterReport {
  meterId: string | null;
  /** Null when the event came without its details. That is never the same as no errors. */
  details: {
    summary: string | null;
    /** Stripe's own total, which can differ from the sum of the types. */
    total: number | null;
    validationStartMs: number | null;
    validationEndMs: number | null;
    errorTypes: ErrorType[];
  } | null;
}

/** Null for any other kind of event. */
export function readMeterReport(payload: JsonObject): MeterReport | null {
  if (!METER_REPORT_TYPES.includes(textAt(payload, "type") ?? "")) return null;
  const meterId = textAt(payload, "related_object", "id");
  const data = objectAt(payload, "data");
  const total = countAt(objectAt(data, "reason"));
  const errorTypes = listAt(data, "reason", "error_types").map(readErrorType);
  if (total === null && errorTypes.length === 0) return { meterId, details: null };

  const timeAt = (key: string) => Date.parse(textAt(data, key) ?? "") || null;
  return {
    meterId,
    details: {
      summary: textAt(data, "developer_message_summary"),
      total,
      validationStartMs: timeAt("validation_start"),
      validationEndMs: timeAt("validation_end"),
      errorTypes,
    },
  };
}

function readErrorType(entry: Json): ErrorType {
  return {
    code: textAt(entry, "code")?.slice(0, 200) ?? "unknown",
    count: countAt(entry),
    samples: listAt(entry, "sample_errors").map((sample) => ({
      message: textAt(sample, "error_message") ?? "",
      identifier:
        textAt(sample, "request", "identifier") ??
        textAt(sample, "request", "idempotency_key") ??
        textAt(sample, "request", "id"),
    })),
  };
}

function countAt(holder: Json): number | null {
  const count = numberAt(holder, "error_count") ?? Number(textAt(holder, "error_count") ?? NaN);
  return Number.isSafeInteger(count) && count >= 0 ? count : null;
}
