import type { DeskEvent } from "@/lib/model/events/event";
import { everyEvent } from "@/lib/model/events/every-event";
import type { EventReader } from "@/lib/model/events/reader";
import { countReport } from "@/lib/model/meter-errors/counting/tally";
import { customerIdsIn } from "@/lib/model/meter-errors/messages";
import { problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { problemFilter } from "@/lib/model/meter-errors/report-filter";
import type { EventFilter } from "@/lib/model/search/filter";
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
