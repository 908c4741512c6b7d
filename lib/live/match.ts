import { modeOf, type DeskEvent } from "@/lib/model/events/event";
import { passesTests } from "@/lib/model/fields/where";
import { nodeOf } from "@/lib/model/links/link";
import { NO_METER } from "@/lib/model/meter-errors/problem-id";
import { readMeterReport } from "@/lib/model/meter-errors/report";
import { allows, type EventFilter } from "@/lib/model/search/filter";
import { hasWords } from "@/lib/model/search/search-words";
import { allowsType } from "@/lib/model/search/type-pattern";
import { fieldReader } from "@/lib/providers/any-event";
import { searchTerms } from "@/lib/providers/registry";

/** The parts of a filter that can be told from the event. The rest decides which sources are asked, and how. */
export function matchesFilter(event: DeskEvent, filter: EventFilter): boolean {
  const { row, createdMs } = event;
  return (
    createdMs >= (filter.fromMs ?? -Infinity) &&
    createdMs < (filter.toMs ?? Infinity) &&
    allows(filter.modes, modeOf(row.livemode)) &&
    allowsType(filter.types, row.type) &&
    allows(filter.objectIds, row.object?.id) &&
    isAbout(event, filter) &&
    passesTests(filter.tests, fieldReader(event)) &&
    matchesMeter(event, filter) &&
    matchesQuery(event, filter)
  );
}

function isAbout(event: DeskEvent, filter: EventFilter): boolean {
  const { about } = filter;
  const node = about && nodeOf(event.row);
  if (!about || (node && about.nodes.has(node))) return true;
  return about.orWords !== null && matchesQuery(event, { ...filter, queries: [about.orWords] });
}

function matchesMeter({ payload }: DeskEvent, { meters, codes }: EventFilter): boolean {
  if (meters.length === 0 && codes.length === 0) return true;
  const report = readMeterReport(payload);
  if (!report || !allows(meters, report.meterId ?? NO_METER)) return false;
  return codes.length === 0 || (report.details?.errorTypes ?? []).some(({ code }) => codes.includes(code));
}

function matchesQuery({ payload, row }: DeskEvent, { queries }: EventFilter): boolean {
  if (queries.length === 0) return true;
  const terms = searchTerms(payload, row);
  return queries.some((query) => hasWords(terms, query));
}
