import { invalidParameter } from "@/lib/model/desk-error";
import { modeOf, type EventRow } from "@/lib/model/events/event";
import { everyEvent } from "@/lib/model/events/every-event";
import type { EventReader } from "@/lib/model/events/reader";
import { majorUnits } from "@/lib/model/fields/decimal";
import { kindOfField } from "@/lib/model/fields/fields";
import { ExactNumber, stringifyJson } from "@/lib/model/json";
import { withOwnNames, type EventFilter } from "@/lib/model/search/filter";
import { cleanValue, quoted } from "@/lib/model/text/typed-input";
import { wallClock } from "@/lib/model/time/time-zone";
import { parseRequestFilter } from "@/lib/server/http/query";
import { CSV_TYPE, csvHeader, csvLines, type Cell } from "./csv";
import { downloadResponse } from "./download";

const EXPORTERS = new Map([
  ["csv", exportRows],
  ["ndjson", exportPayloads],
]);

/** Every match of the query's filter, as a file in the query's format. */
export function exportEvents(reader: EventReader, query: URLSearchParams): Promise<Response> {
  const format = cleanValue(withOwnNames(query).get("format") ?? "").toLowerCase() || "csv";
  const exporter = EXPORTERS.get(format);
  if (!exporter) throw invalidParameter("format", `must be csv or ndjson, not ${quoted(format)}.`);
  return exporter(reader, parseRequestFilter(query));
}

async function exportPayloads(reader: EventReader, filter: EventFilter): Promise<Response> {
  return downloadResponse({
    fileName: "events.ndjson",
    type: "application/x-ndjson; charset=utf-8",
    head: "",
    ...(await everyEvent(reader, filter, (page) => reader.read(filter, page))),
    toText: (events) => events.map(({ payload }) => `${stringifyJson(payload)}\n`).join(""),
  });
}

async function exportRows(reader: EventReader, filter: EventFilter): Promise<Response> {
  const columns = { ...columnsIn(filter.zone), ...fieldColumns(filter) };
  const readers = Object.values(columns);
  return downloadResponse({
    fileName: "events.csv",
    type: CSV_TYPE,
    head: csvHeader(Object.keys(columns)),
    ...(await everyEvent(reader, filter, (page) => reader.list(filter, page))),
    toText: (rows) => csvLines(rows.map((row) => readers.map((read) => read(row) ?? null))),
  });
}

// The form that spreadsheets read as a time. They take one with a zone for text.
function timeCell(iso: string, zone: string): string {
  return wallClock(Date.parse(iso), zone).toISOString().slice(0, 19).replace("T", " ");
}

/** Under the fields' own names, which no fixed column has. */
function fieldColumns({ columns, zone }: EventFilter): Record<string, (row: EventRow) => Cell | undefined> {
  const cellOf = (field: string) => (row: EventRow) => {
    const value = row.columns?.[field];
    const kind = kindOfField(field);
    if (!value) return null;
    return kind === "time" ? timeCell(value, zone) : kind === "number" ? new ExactNumber(value) : value;
  };
  return Object.fromEntries(columns.map((field) => [field, cellOf(field)]));
}

function columnsIn(zone: string): Record<string, (row: EventRow) => Cell | undefined> {
  return {
    [`Time (${zone})`]: (row) => timeCell(row.created, zone),
    "Event ID": (row) => row.id,
    Type: (row) => row.type,
    Summary: (row) => row.summary,
    Amount: ({ amount }) => amount && new ExactNumber(majorUnits(amount)),
    Currency: (row) => row.amount?.currency,
    "Customer ID": (row) => row.customer?.id,
    "Customer email": (row) => row.customer?.email,
    "Customer name": (row) => row.customer?.name,
    "Object ID": (row) => row.object?.id,
    "Object type": (row) => row.object?.type,
    Source: (row) => row.source,
    Account: (row) => row.account,
    "Connected account": (row) => row.context,
    Mode: (row) => modeOf(row.livemode),
  };
}
