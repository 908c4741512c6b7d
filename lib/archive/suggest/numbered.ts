import { escapeRegExp, groupBy, uniqBy } from "es-toolkit";
import { TAGS, toTerm } from "@/lib/archive/derive/terms";
import { loadEvents, loadRows } from "@/lib/archive/read/load";
import { modeOf } from "@/lib/model/events/event";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { stringifyJson } from "@/lib/model/json";
import { childOf, NAMES, parentOf, readNode, type LinkNode, type ScopedLink } from "@/lib/model/links/link";
import { objectPath } from "@/lib/model/pages/paths";
import type { Suggestion } from "@/lib/model/suggestions/suggestion";
import { foldName } from "@/lib/model/text/typed-input";
import { formatOf } from "@/lib/providers/registry";
import type { Lookup } from "./lookup";

const MOST_NUMBERS = 5;

/** The orders, invoices and receipts whose number starts so, in the order of their numbers. */
export async function numberedStarting(lookup: Lookup, text: string): Promise<Suggestion[]> {
  const start = text.replace(/^#/, "");
  const names = await Promise.all(
    [NAMES.order, NAMES.number].map((name) => lookup.namesStarting(name(start), MOST_NUMBERS)),
  );
  const byNumber = Object.entries(groupBy(await lookup.linksTo(names.flat()), parentOf));
  const found = await Promise.all(
    byNumber.slice(0, 2 * MOST_NUMBERS).map(([node, links]) => toSuggestion(lookup, node as LinkNode, links)),
  );
  return uniqBy(found.flat(), ({ path }) => path).sort((a, b) => a.title.localeCompare(b.title, "en"));
}

async function toSuggestion(lookup: Lookup, number: LinkNode, links: ScopedLink[]): Promise<Suggestion[]> {
  const newest = await lookup.newestWith([links.map((link) => toTerm(TAGS.node(childOf(link))))], 1);
  const [[event], [shown]] = await Promise.all([loadEvents(lookup.db, newest), loadRows(lookup.db, newest)]);
  if (!event || !shown?.row.object) return [];
  const { object, customer, amount, account, context, livemode, created, source } = shown.row;
  const { kind, value } = readNode(number);
  const { order } = formatOf(source).linksOf(event.item);
  // Links hold numbers in lower case, and the payload has this one as it is printed.
  const printed = new RegExp(`"(${escapeRegExp(value)})"`, "i").exec(stringifyJson(event.item.payload))?.[1];
  const isOrder = kind === "order" || foldName(order ?? "") === value;
  const title = (isOrder ? order : null) ?? printed ?? value;
  const subject = isOrder ? { id: title, type: ORDER_KIND } : object;
  const path = objectPath({ ...subject, account, context });
  const mode = modeOf(livemode);
  return [{ kind: subject.type, title, path, customer, amount, account, context, mode, lastSeen: created }];
}
