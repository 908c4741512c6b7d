import type { DeskEvent } from "@/lib/events/event";
import { everyEvent } from "@/lib/events/every-event";
import type { EventFilter } from "@/lib/events/filter";
import type { EventReader } from "@/lib/events/reader";
import { customerIdsIn } from "@/lib/meter-errors/messages";
import { problemId, type ProblemKey } from "@/lib/meter-errors/problem-id";
import { problemFilter } from "@/lib/meter-errors/report-filter";
import { countReport } from "@/lib/meter-errors/tally";
import { CSV_TYPE, csvHeader, csvLines, type Cell } from "./csv";
import { downloadResponse } from "./download";

const COLUMNS = [
  "Reported (UTC)",
  "Identifier",
  "Message",
  "Customer",
  "Code",
  "Meter",
  "Report",
  "Errors of this code in the report",
];

/** Every sample of one problem, as CSV. */
export async function exportSamples(
  reader: EventReader,
  key: ProblemKey,
  view: EventFilter,
): Promise<Response> {
  const filter = problemFilter(key, view);
  return downloadResponse({
    fileName: `${key.code}-samples.csv`,
    type: CSV_TYPE,
    head: csvHeader(COLUMNS),
    ...(await everyEvent(reader, filter, (page) => reader.read(filter, page))),
    toText: (events) => csvLines(events.flatMap((event) => sampleRows(event, key))),
  });
}

function sampleRows(event: DeskEvent, key: ProblemKey): Cell[][] {
  const problems = countReport(event)?.problems.filter((found) => found.problemId === problemId(key)) ?? [];
  return problems.flatMap(({ samples, errors }) =>
    samples.map(({ created, identifier, message, reportId }) => [
      created,
      identifier,
      message,
      customerIdsIn(message).join(" "),
      key.code,
      key.meterId,
      reportId,
      errors,
    ]),
  );
}
