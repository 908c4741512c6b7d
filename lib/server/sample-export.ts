import { everyEvent } from "@/lib/events/every-event";
import type { EventFilter } from "@/lib/events/filter";
import type { EventReader } from "@/lib/events/reader";
import { customerIdsIn } from "@/lib/meter-errors/messages";
import { problemId, type ProblemKey } from "@/lib/meter-errors/problem-id";
import { problemFilter } from "@/lib/meter-errors/report-filter";
import { countReport } from "@/lib/meter-errors/tally";
import { CSV_TYPE, csvHeader, csvLines } from "./csv";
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
export function exportSamples(reader: EventReader, key: ProblemKey, filter: EventFilter): Promise<Response> {
  const id = problemId(key);
  async function* chunks() {
    for await (const events of everyEvent(reader, problemFilter(key, filter))) {
      const problems = events.flatMap(
        (event) => countReport(event)?.problems.filter((p) => p.problemId === id) ?? [],
      );
      yield csvLines(
        problems.flatMap(({ samples, errors }) =>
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
        ),
      );
    }
  }
  return downloadResponse({
    fileName: `${key.code}-samples.csv`,
    type: CSV_TYPE,
    head: csvHeader(COLUMNS),
    chunks: chunks(),
  });
}
