import { changesAcross } from "@/lib/model/events/changes";
import type { DeskEvent } from "@/lib/model/events/event";
import type { TimelineStep } from "@/lib/model/events/timeline";
import type { EventFilter } from "@/lib/model/search/filter";
import { inOrder } from "@/lib/providers/any-event";
import { collectEvents, type Reader } from "./collect-events";
import { factsOf, inSameAccount, linksOf } from "./event-facts";

type StepChanges = Omit<
  TimelineStep,
  keyof DeskEvent["row"] | "order" | "paidLater" | "payment" | "topic" | "belongsTo" | "onlyMentions"
>;

/** Each event with its own changes, or else with how its object differs from the copy in its previous event. */
export async function withChanges(
  reader: Reader,
  scope: EventFilter,
  events: DeskEvent[],
): Promise<[DeskEvent, StepChanges][]> {
  const explained = events.map((event) => [event, factsOf(event)] as const);
  const bare = explained.flatMap(([event, { changes }]) =>
    changes.length === 0 && event.row.object && linksOf(event).snapshot ? [event] : [],
  );
  const history = bare.length > 0 ? await readHistory(reader, scope, bare) : [];

  return explained.map(([event, { changes, payload, objectPointer, currencyDecimals, apiVersion }]) => {
    const own = { changes, payload, objectPointer, currencyDecimals, comparedWith: null };
    const previous = bare.includes(event) && (previousOf(event, history) ?? previousOf(event, events));
    // Another API version lays the same object out differently.
    if (!previous || factsOf(previous).apiVersion !== apiVersion) return [event, own];
    // Webhooks come in any order, and what is worked out of it is not sure enough to say which way a field changed.
    if ((event.unlisted || previous.unlisted) && previous.createdMs === event.createdMs) return [event, own];
    const { snapshot, bookkeeping } = linksOf(event);
    const found = changesAcross(linksOf(previous).snapshot, snapshot).filter(
      ({ path }) => !bookkeeping.includes(path.split(".", 1).join()),
    );
    return [event, { ...own, changes: found, comparedWith: previous.row.id }];
  });
}

async function readHistory(reader: Reader, scope: EventFilter, events: DeskEvent[]): Promise<DeskEvent[]> {
  const filter = {
    ...scope,
    sources: [...new Set(events.map(({ row }) => row.source))],
    objectIds: [...new Set(events.flatMap(({ row }) => row.object?.id ?? []))],
  };
  const isEnough = ({ events: history }: { events: DeskEvent[] }) =>
    events.every((event) => previousOf(event, history));
  return inOrder((await collectEvents(reader, filter, isEnough)).events);
}

/** By position in the list rather than by time, as many events share their second. */
function previousOf({ row }: DeskEvent, newestFirst: DeskEvent[]): DeskEvent | undefined {
  const copies = newestFirst.filter(
    ({ row: other }) =>
      other.object?.id === row.object?.id && other.source === row.source && inSameAccount(other, row),
  );
  const index = copies.findIndex((copy) => copy.row.id === row.id);
  return index < 0 ? undefined : copies[index + 1];
}
