import { groupBy, isEqual } from "es-toolkit";
import type { DeskEvent } from "@/lib/model/events/event";
import { isJsonObject, type Json, type JsonObject } from "@/lib/model/json";
import { scopeOf } from "./link";

/** What an event says about its turn among the others of its second. */
export interface OrderHints {
  /** The object as the event left it, and the fields that the event changed as they were before. */
  snapshot: JsonObject | null;
  previous: JsonObject | null;
  /** How far along its life the object is: its creation is lowest, and a final status highest. Null if it can go back. */
  progress: number | null;
  /** Where such an event comes in a payment from start to end, whatever its object. */
  stage: number | null;
}

/** More than one story has in a second. Comparing each pair would take too long. */
const MOST_REORDERED = 200;

/**
 * Events, newest first, with those that share a second put in the order in which they must have happened. Webhooks and
 * logs bring them in any order. Events that the provider listed itself keep its order.
 */
export function inOrderOfHappening(
  events: DeskEvent[],
  hintsOf: (event: DeskEvent) => OrderHints,
): DeskEvent[] {
  const instantOf = ({ row }: DeskEvent) => `${row.created} ${row.source} ${scopeOf(row)}`;
  const groups = groupBy(events, instantOf);
  for (const [instant, group] of Object.entries(groups)) {
    const needsOrder =
      group.length > 1 && group.length <= MOST_REORDERED && group.some(({ unlisted }) => unlisted);
    groups[instant] = needsOrder ? oldestFirst(group.toReversed(), hintsOf) : group.toReversed();
  }
  return events.map((event) => groups[instantOf(event)]?.pop() ?? event);
}

/** Takes next, each time, the earliest event that no other must come before. */
function oldestFirst(arrived: DeskEvent[], hintsOf: (event: DeskEvent) => OrderHints): DeskEvent[] {
  const left = arrived.map((event, index) => ({ event, index, ...hintsOf(event) }));
  type Entry = (typeof left)[number];
  const isSameObject = (a: Entry, b: Entry) => a.event.row.object?.id === b.event.row.object?.id;
  const mustPrecede = (a: Entry, b: Entry) =>
    !a.event.unlisted && !b.event.unlisted ? a.index < b.index : isSameObject(a, b) && precedesInLife(a, b);

  const earlier = new Map(
    left.map((entry) => [entry, left.filter((other) => other !== entry && mustPrecede(other, entry))]),
  );
  const waiting = new Set(left);
  const ordered: DeskEvent[] = [];
  while (waiting.size > 0) {
    const free = [...waiting].filter((entry) => !earlier.get(entry)?.some((other) => waiting.has(other)));
    // Copies that contradict each other leave none free.
    const choices = free.length > 0 ? free : [...waiting];
    const next = choices.reduce((best, entry) => (isEarlierStage(entry, best) ? entry : best));
    waiting.delete(next);
    ordered.push(next.event);
  }
  return ordered;
}

function isEarlierStage(a: OrderHints, b: OrderHints): boolean {
  return a.stage !== null && b.stage !== null && a.stage < b.stage;
}

function precedesInLife(a: OrderHints, b: OrderHints): boolean {
  if (a.progress !== null && b.progress !== null && a.progress !== b.progress) return a.progress < b.progress;
  const [forward, backward] = [leadsTo(a, b), leadsTo(b, a)];
  if (forward !== backward) return forward;
  // An event that changed nothing, and holds what the other changed the object to, came after it.
  return !forward && a.previous !== null && b.previous === null && holdsChanges(b.snapshot, a);
}

/** Whether `later` changed the object from how `earlier` left it. */
function leadsTo(earlier: OrderHints, { previous }: OrderHints): boolean {
  return previous !== null && Object.keys(previous).length > 0 && holds(earlier.snapshot, previous);
}

function holdsChanges(snapshot: JsonObject | null, { previous, snapshot: after }: OrderHints): boolean {
  const keys = Object.keys(previous ?? {});
  return keys.length > 0 && keys.every((key) => isEqual(snapshot?.[key], after?.[key]));
}

/** Whether a value has all that a record of changed fields says. Such a record gives null for a field that was not set. */
function holds(value: Json | undefined, fields: Json): boolean {
  if (!isJsonObject(fields)) return isEqual(value ?? null, fields);
  return isJsonObject(value) && Object.entries(fields).every(([key, field]) => holds(value[key], field));
}
