import { notFound } from "./errors";
import type { Parameters } from "./parameters";
import type { Books, Store } from "./store";
import { pageOf } from "./stripe-v1";
import { type Answer, type DemoRequest, jsonText, USAGE_PATH } from "./wire";

export interface Usage {
  meter: string;
  customer: string;
  /** In seconds. */
  timestamp: number;
  value: number;
}

const WINDOW_SECONDS = new Map([
  ["hour", 3600],
  ["day", 86_400],
]);

function aggregate(formula: string | undefined, oldestFirst: Usage[]): number {
  if (formula === "count") return oldestFirst.length;
  if (formula === "last") return oldestFirst.at(-1)?.value ?? 0;
  return oldestFirst.reduce((sum, { value }) => sum + value, 0);
}

/** A meter's `event_summaries`, newest first. A window without usage has no row. */
export function listUsage(
  parameters: Parameters,
  books: Books,
  _store: Store,
  { path }: DemoRequest,
): Answer {
  const meterPath = path.slice(0, path.lastIndexOf("/"));
  const meter = meterPath.slice(meterPath.lastIndexOf("/") + 1);
  const stored = books.objects.get(meterPath);
  if (!stored) throw notFound("stripe-v1", meter);

  const window = parameters.text("value_grouping_window");
  const step = WINDOW_SECONDS.get(window ?? "");
  if (window && !step) throw parameters.invalid("value_grouping_window", "The window must be hour or day.");
  const missing = (name: string) => parameters.invalid(name, `Missing required param: ${name}.`);
  const readTime = (name: string) => {
    const seconds = parameters.integer(name, 0);
    if (seconds === undefined) throw missing(name);
    if (seconds % (step ?? 60) !== 0)
      throw parameters.invalid(name, `${name} must be aligned with ${window ?? "minute"} boundaries.`);
    return seconds;
  };
  const customer = parameters.text("customer");
  if (!customer) throw missing("customer");
  const [start, end] = [readTime("start_time"), readTime("end_time")];
  if (start >= end) throw parameters.invalid("end_time", "end_time must be after start_time.");
  if (!books.objects.has(`/v1/customers/${customer}`))
    throw parameters.invalid("customer", `No such customer: '${customer}'`);

  const length = step ?? end - start;
  const windowOf = ({ timestamp }: Usage) => timestamp - ((timestamp - start) % length);
  const usage = books
    .under<Usage>(USAGE_PATH)
    .filter((entry) => entry.meter === meter && entry.customer === customer)
    .filter(({ timestamp }) => timestamp >= start && timestamp < end)
    .sort((a, b) => a.timestamp - b.timestamp);
  const formula = JSON.parse(jsonText(stored.json)).default_aggregation?.formula;
  const rows = [...new Set(step ? usage.map(windowOf) : [start])].reverse().map((from) => ({
    id: `mtrusg_test_${from}x${length}`,
    object: "billing.meter_event_summary",
    aggregated_value: aggregate(
      formula,
      usage.filter((entry) => windowOf(entry) === from),
    ),
    end_time: from + length,
    livemode: false,
    meter,
    start_time: from,
  }));
  return pageOf(parameters, path, rows);
}
