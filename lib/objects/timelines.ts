import { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventPage, PageRequest, Warning } from "@/lib/model/events/reader";
import type { LastKnownObject, TimelineStep } from "@/lib/model/events/timeline";
import type { EventFilter } from "@/lib/model/search/filter";
import { formatDateTime } from "@/lib/model/time/time-text";
import { formatOf, PROVIDERS } from "@/lib/providers/registry";
import { collectEvents, mentioning, type Reader } from "./collect-events";
import { originOfRow, linksOf } from "./event-facts";
import { findLaterPayments } from "./later-payments";
import { withChanges } from "./step-changes";
import { isCustomerOf, namesSubject, type Subject } from "./subject";

/** The story of one object, customer or order. It only reads events, so it works on the archive and live alike. */
export class Timelines {
  constructor(private readonly reader: Reader) {}

  /** `scope` names the accounts to look in. */
  async read(subject: Subject, scope: EventFilter, request: PageRequest): Promise<EventPage<TimelineStep>> {
    const links = await this.findLinks(subject, scope);
    const view = { ...scope, key: JSON.stringify([scope.key, subject]) };
    const page = await this.reader.read(mentioning(view, [subject.id, ...links.payments]), request);
    const events = page.data.filter((event) => namesSubject(event, subject) || links.includes(event));

    // The first page is left unbounded, so that a live scan reuses the provider's pages that were just read.
    const toMs = request.cursor ? Math.max(0, ...events.map(({ createdMs }) => createdMs)) + 1 : null;
    const [changed, later] = await Promise.all([
      withChanges(this.reader, { ...scope, toMs }, events),
      findLaterPayments(this.reader, scope, events),
    ]);

    const own = links.own ?? events.find((event) => isCustomerOf(event, subject));
    const warnings = [
      ...page.warnings,
      ...later.warnings,
      ...(own ? [...links.warnings, ...linksCapped(own, links.reachedMs, scope.zone)] : []),
      ...later.unchecked.map((failure) =>
        warningAbout(
          failure,
          "payment_unchecked",
          "Not every later event was checked, so a failure here may have been paid since.",
        ),
      ),
    ];
    return {
      ...page,
      data: changed.map(([event, changes]) => ({
        ...event.row,
        ...changes,
        order: linksOf(event).order,
        payment: linksOf(event).report(),
        paidLater: later.paid.get(event) ?? null,
      })),
      warnings: [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()],
    };
  }

  async lastKnown(id: string, scope: EventFilter): Promise<LastKnownObject> {
    const holdsCopy = (event: DeskEvent) => linksOf(event).snapshot !== null;
    const { events, warnings, reachedMs } = await collectEvents(
      this.reader,
      { ...scope, objectIds: [id] },
      (soFar) => soFar.events.some(holdsCopy),
    );
    const event = events.find(holdsCopy);
    const snapshot = event && linksOf(event).snapshot;
    const provider = event && PROVIDERS.find(({ formats }) => formats.includes(formatOf(event.row.source)));
    if (snapshot && provider && event.row.object) {
      return {
        ...provider.objects.toObject(snapshot, event.row.object, originOfRow(event.row)),
        asOf: event.row,
      };
    }
    throw warnings.length > 0 || reachedMs > -Infinity
      ? new DeskError("incomplete", "No event that could be read holds a copy of this object.")
      : new DeskError("not_found", "No event holds a copy of this object.");
  }

  /** A customer's charges, payments and invoices: a dispute names only those. Anything else has none. */
  private async findLinks(subject: Subject, scope: EventFilter) {
    const isOwn = (event: DeskEvent) => isCustomerOf(event, subject);
    const { events, ...reach } = await collectEvents(
      this.reader,
      mentioning(scope, [subject.id]),
      (soFar) => soFar.events.length > 0 && !soFar.events.some(isOwn),
    );
    const own = events.filter(isOwn);
    const payments = new Set(own.flatMap((event) => linksOf(event).payments));
    const customerIds = new Set([null, ...own.map(({ row }) => row.customer?.id)]);
    const includes = (event: DeskEvent) =>
      customerIds.has(event.row.customer?.id ?? null) &&
      linksOf(event).payments.some((id) => payments.has(id));
    return { ...reach, own: own[0], payments, includes };
  }
}

function linksCapped(own: DeskEvent, reachedMs: number, zone: string): Warning[] {
  if (reachedMs === -Infinity) return [];
  const which = reachedMs === Infinity ? "" : ` from before ${formatDateTime(reachedMs, zone)}`;
  const message = `Disputes and other events that name only a payment are left out for this customer's payments${which}. Open the payment to see them.`;
  return [warningAbout(own, "links_capped", message)];
}

function warningAbout({ row: { account, source } }: DeskEvent, code: string, message: string): Warning {
  return { account, source, code, message };
}
