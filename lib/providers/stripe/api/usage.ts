import { DeskError, isDeskError } from "@/lib/model/desk-error";
import { listAt, numberAt, textAt, type Json, type JsonObject } from "@/lib/model/json";
import { DAY_MS } from "@/lib/model/time/time-units";
import { addsUp, daysOf, sumUsage, type TimeRange, type UsageFigures } from "@/lib/model/usage/usage";
import type { UsageRequest } from "@/lib/providers/provider";

/** Reads the meter itself, or a path under it. */
type ReadMeter = (subpath: string, query?: string) => Promise<JsonObject>;

const unreadable = () =>
  new DeskError("provider_bad_response", "Stripe's answer about this usage could not be read. Try again.");

export async function readUsage(read: ReadMeter, request: UsageRequest): Promise<UsageFigures> {
  try {
    return await readFigures(read, request);
  } catch (error) {
    // Stripe does not say which of the two permissions covers usage.
    if (isDeskError(error, "provider_permission"))
      throw new DeskError(
        error.code,
        `${error.message} Usage needs both Billing Meters and Billing Meter Events set to Read.`,
      );
    if (isDeskError(error, "provider_refused"))
      throw new DeskError(
        error.code,
        `Stripe refused to give this usage. Check that the customer ${request.customerId} exists in the meter's account.`,
      );
    throw error;
  }
}

async function readFigures(read: ReadMeter, request: UsageRequest): Promise<UsageFigures> {
  const meter = await read("");
  const formula = textAt(meter, "default_aggregation", "formula") ?? "sum";
  const days = daysOf(request);
  const isWhole = ({ fromMs, toMs }: TimeRange) => toMs - fromMs === DAY_MS;
  const [first, last] = [days.find(isWhole), days.findLast(isWhole)];
  const summaries = (range: TimeRange, byDay = false) =>
    readSummaries(read, request.customerId, range, byDay);

  // Stripe groups by day only from midnight to midnight, so a part of a day is asked for by itself.
  const [overall, ...parts] = await Promise.all([
    addsUp(formula) ? null : summaries(request),
    first && last ? summaries({ fromMs: first.fromMs, toMs: last.toMs }, true) : [],
    ...days.filter((day) => !isWhole(day)).map((day) => summaries(day)),
  ]);
  const rows = parts.flat();
  const valueOf = ({ fromMs, toMs }: TimeRange) =>
    rows.find(({ startMs }) => startMs >= fromMs && startMs < toMs)?.value ?? (addsUp(formula) ? 0 : null);
  return {
    meterName: textAt(meter, "display_name") ?? request.meterId,
    formula,
    days: days.map((day) => ({
      from: new Date(day.fromMs).toISOString(),
      to: new Date(day.toMs).toISOString(),
      value: valueOf(day),
    })),
    total: overall ? (overall[0]?.value ?? null) : sumUsage(days.map((day) => valueOf(day) ?? 0)),
  };
}

async function readSummaries(read: ReadMeter, customer: string, range: TimeRange, byDay: boolean) {
  const query = new URLSearchParams({
    customer,
    start_time: String(range.fromMs / 1000),
    end_time: String(range.toMs / 1000),
    limit: "100",
    ...(byDay && { value_grouping_window: "day" }),
  });
  const rows: Json[] = [];
  // There is at most a row for each day, so a list that goes on for longer will never end.
  while (rows.length <= daysOf(range).length) {
    const body = await read("/event_summaries", String(query));
    if (!Array.isArray(body.data)) break;
    const page = listAt(body, "data");
    rows.push(...page);
    if (body.has_more !== true) return rows.map(toSummary);
    const after = textAt(page.at(-1), "id");
    if (!after) break;
    query.set("starting_after", after);
  }
  throw unreadable();
}

/** Leaving out an unreadable row would show its day as one without usage. */
function toSummary(row: Json) {
  const [start, value] = [numberAt(row, "start_time"), numberAt(row, "aggregated_value")];
  if (start === null || value === null) throw unreadable();
  return { startMs: start * 1000, value };
}
