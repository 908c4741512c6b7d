import { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, PageRequest, Warning } from "@/lib/model/events/reader";
import type { LastKnownObject, TimelineStep } from "@/lib/model/events/timeline";
import { uniqueWarnings } from "@/lib/model/events/warnings";
import { Ancestry, isKind } from "@/lib/model/links/follow";
import { nodeOf, readNode } from "@/lib/model/links/link";
import { withCustomers } from "@/lib/model/links/row-customers";
import { membersOf, type Subject } from "@/lib/model/links/subject";
import type { EventFilter } from "@/lib/model/search/filter";
import { toWords } from "@/lib/model/search/search-words";
import { inOrder, providerOf } from "@/lib/providers/any-event";
import { about, collectEvents, linksForOneQuestion, type Reader } from "./collect-events";
import { linksOf, originOfRow } from "./event-facts";
import { findLaterPayments } from "./later-payments";
import { putInOrder } from "./page-order";
import { withChanges } from "./step-changes";
import { namesSubject } from "./subject";

const MOST_WORDS = 20;

/** The story of one object, person or order. It only reads events and links, so it works on any reader. */
export class Timelines {
  constructor(private readonly reader: Reader) {}

  /** Every event that belongs to the subject or mentions it. `scope` names the accounts to look in. */
  async read(subject: Subject, scope: EventFilter, request: PageRequest): Promise<EventPage<TimelineStep>> {
    const { reader } = this;
    const { graph, warnings: unlinked } = await linksForOneQuestion(reader, scope, subject.id);
    const members = await membersOf(graph, subject, scope);
    const isMember = ({ row }: DeskEvent) => members.nodes.has(nodeOf(row) ?? "|");
    const words = toWords(subject.id)
      .slice(0, MOST_WORDS)
      .map((text) => ({ text, prefix: false }));
    const filter = about({ ...scope, key: JSON.stringify([scope.key, subject]) }, members.nodes, words);

    const page = await reader.read(filter, request);
    // A provider lists its own events in order, so only the archive's are worth another read.
    const isCut =
      Boolean(request.cursor || page.nextCursor) &&
      (page.servedBy === "archive" || page.withArchive === true);
    const events = (await putInOrder(reader, filter, page.data, isCut)).filter(
      (event) => isMember(event) || namesSubject(event, subject),
    );

    // The first page is left unbounded, so that a live scan reuses the provider's pages that were just read.
    const toMs = request.cursor ? Math.max(0, ...events.map(({ createdMs }) => createdMs)) + 1 : null;
    const [changed, later, ancestry, rows] = await Promise.all([
      withChanges(reader, { ...scope, toMs }, events),
      findLaterPayments(reader, graph, scope, events),
      Ancestry.of(
        graph,
        events.flatMap(({ row }) => nodeOf(row) ?? []),
      ),
      withCustomers(
        graph,
        events.map(({ row }) => row),
      ),
    ]);
    const data = changed.map(([event, changes], index) => {
      const [, ...above] = ancestry.above(nodeOf(event.row) ?? "|");
      return {
        ...(rows[index] ?? event.row),
        ...changes,
        order: linksOf(event).order,
        topic: linksOf(event).topic,
        payment: linksOf(event).report(),
        paidLater: later.paid.get(event) ?? null,
        belongsTo: above.filter((node) => isKind(node, "object")).map((node) => readNode(node).name),
        onlyMentions: !isMember(event) && event.row.object?.id !== subject.id,
      };
    });
    // What has no links, such as a price, is found by its mentions alone, however far the links were followed.
    const linkWarnings = members.kind === null && events.length > 0 ? [] : [...unlinked, ...members.warnings];
    const warnings = [
      ...page.warnings,
      ...later.warnings,
      ...linkWarnings,
      ...later.unchecked.map(uncheckedWarning),
    ];
    return { ...page, data, warnings: uniqueWarnings(warnings) };
  }

  async lastKnown(id: string, scope: EventFilter): Promise<LastKnownObject> {
    const holdsCopy = (event: DeskEvent) => linksOf(event).snapshot !== null;
    const { events, warnings, reachedMs } = await collectEvents(
      this.reader,
      { ...scope, objectIds: [id] },
      (soFar) => soFar.events.some(holdsCopy),
    );
    const event = inOrder(events).find(holdsCopy);
    const snapshot = event && linksOf(event).snapshot;
    if (snapshot && event.row.object) {
      const { objects } = providerOf(event.row);
      return { ...objects.toObject(snapshot, event.row.object, originOfRow(event.row)), asOf: event.row };
    }
    throw warnings.length > 0 || reachedMs > -Infinity
      ? new DeskError("incomplete", "No event that could be read holds a copy of this object.")
      : new DeskError("not_found", "No event holds a copy of this object.");
  }
}

function uncheckedWarning({ row: { account, source } }: DeskEvent): Warning {
  const message = "Not every later event was checked, so a failure here may have been paid since.";
  return { account, source, code: "payment_unchecked", message };
}
