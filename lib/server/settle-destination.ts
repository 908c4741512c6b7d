import { isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { readNode, readScope } from "@/lib/model/links/link";
import { membersOf } from "@/lib/model/links/subject";
import { readMeterReport } from "@/lib/model/meter-errors/report";
import { eventPath, objectPath, withParams } from "@/lib/model/pages/paths";
import type { Destination } from "@/lib/model/search/destination";
import { BARE_ID } from "@/lib/model/search/pasted-text";
import { foldName } from "@/lib/model/text/typed-input";
import { factsOf, linksOf } from "@/lib/objects/event-facts";
import { parseRequestFilter } from "@/lib/server/http/query";
import type { Desk } from "./desk";

const MATCHES_READ = 20;

type Sources = Pick<Desk, "events" | "accounts">;

/** The path of a destination, once the events and accounts have said what its shape could not. */
export async function settleDestination(
  desk: Sources,
  { path, value, unsettled, emailWithPlus }: Destination,
): Promise<string> {
  if (emailWithPlus) {
    const { address, isLikely } = emailWithPlus;
    if (await isInAnyEvent(desk, address)) return objectPath({ id: address });
    // What follows the plus may be a stranger's whole address, so the person is asked which they meant.
    if (isLikely) return withParams("/go", { unsure: address });
  }
  if (!unsettled) return path;
  if (unsettled === "value") return (await pathOfValue(desk, value)) ?? path;
  const ownIds = await Promise.all(
    desk.accounts.filter(({ supportsContext }) => supportsContext).map((own) => own.providerAccountId()),
  );
  const isConnected = ownIds.length > 0 && ownIds.every((id) => id !== null && id !== unsettled.viewedAs);
  return isConnected ? withParams(path, { context: unsettled.viewedAs }) : path;
}

async function isInAnyEvent({ events }: Sources, word: string): Promise<boolean> {
  const filter = parseRequestFilter(new URLSearchParams({ q: word }));
  const page = await events.read(filter, { limit: 1, cursor: null }).catch(leaveToThePage);
  return Boolean(page?.data.length);
}

async function pathOfValue({ events }: Sources, value: string): Promise<string | null> {
  const event = BARE_ID.test(value) && (await events.get(value, {}).catch(leaveToThePage));
  if (event) return eventPath(event);

  const filter = parseRequestFilter(new URLSearchParams({ q: value }));
  const page = await events.read(filter, { limit: MATCHES_READ, cursor: null }).catch(leaveToThePage);
  if (!page) return null;
  const named = new Set(page.data.flatMap((match) => pathNamedIn(match, value) ?? []));
  // Two accounts may use one number, and then the search shows both.
  if (named.size > 0) return named.size === 1 ? ([...named][0] ?? null) : null;

  const orderPath = await pathOfOrder(events, value).catch(leaveToThePage);
  if (orderPath) return orderPath;

  const [only, another] = page.data;
  const isWhole = !page.nextCursor && page.warnings.length === 0;
  return only && !another && isWhole && readMeterReport(only.payload)
    ? eventPath(only.row, { q: value })
    : null;
}

/** By its links, since a shop's order number need not be a word of any event. */
async function pathOfOrder(events: Sources["events"], number: string): Promise<string | null> {
  const everywhere = parseRequestFilter(new URLSearchParams());
  const { graph } = await events.links(everywhere, []);
  const { kind, nodes } = await membersOf(graph, { id: number, kind: ORDER_KIND }, everywhere);
  const [scope, another] = new Set([...nodes].map((node) => readNode(node).scope));
  return kind === "order" && scope && !another
    ? objectPath({ ...readScope(scope), id: number, type: ORDER_KIND })
    : null;
}

function pathNamedIn(event: DeskEvent, value: string): string | null {
  const isValue = (text: string | null) => text !== null && foldName(text) === foldName(value);
  const { row } = event;
  if (isValue(row.id)) return eventPath(row);
  const { order } = linksOf(event);
  if (order && isValue(order)) return objectPath({ ...row, id: order, type: ORDER_KIND });
  const object = factsOf(event).references.find(
    ({ id, type, note }) => isValue(id) || (type === "invoice" && isValue(note)),
  );
  return object ? objectPath({ ...row, id: object.id, type: object.type }) : null;
}

// The page that the person lands on asks again, and explains a failure where it can be retried.
function leaveToThePage(error: unknown): null {
  if (isDeskError(error)) return null;
  throw error;
}
