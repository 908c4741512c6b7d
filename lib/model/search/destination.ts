import { isDeskError } from "@/lib/model/desk-error";
import type { Catalog } from "@/lib/model/events/reader";
import { isEvent } from "@/lib/model/pages/page-address";
import { eventPath, objectPath, withParams } from "@/lib/model/pages/paths";
import { isWorthSuggesting } from "@/lib/model/suggestions/suggestion";
import { isDottedTestId } from "@/lib/model/text/typed-input";
import { parseFilter } from "./filter";
import { readLink } from "./pasted-link";
import { BARE_ID, EMAIL, holdsSecret, looksLikeId, MAX_PASTED_LENGTH, unwrapPasted } from "./pasted-text";
import { soleValue } from "./sole-value";

const PROBLEM_ID = /^[\w.-]+~(?:live|test|any)(?:~[\w.-]+){2,3}$/;
const SPLIT_EMAIL = /^(?:[\w.'-]+ ){1,3}[\w.'-]+@[\w-]+(?:\.[\w-]+)+$/;
/** Several words before an email, or one that introduces it, are more likely prose than the start of the address. */
const PROSE_BEFORE_EMAIL = /^(?:\S+ \S+|from|to|for|by|is|cc|e-?mail|mail|contact|customer|user) /i;
/** The label of ids that name no object, and are known only by the events that they caused. */
export const REQUEST_LABEL = "API request";

export const REFUSALS = {
  secret: "This holds a secret key or a private link, so it was not looked up. Use the ID it belongs to.",
  too_long: "This is too long to look up. Paste only the ID, email, order number or link.",
  no_id: "This link does not lead to one event or object. Open the one you want, and copy that link.",
  unsearchable: "This cannot be searched for. Use an ID, an email, an order number or a few words.",
};

export interface Destination {
  /** Always on our own origin. */
  path: string;
  /** Says where it leads, and is followed by `value`. */
  action: string;
  value: string;
  /** What only the server can settle: what the value names, or whose account a dashboard was showing. */
  unsettled?: "value" | { viewedAs: string };
  /** The email that was meant if the text came in an address, where an unescaped "+" turns into a space. */
  emailWithPlus?: { address: string; isLikely: boolean };
}

type Refusal = { refused: keyof typeof REFUSALS };
/** What the providers have declared about ids, links and secrets. */
export type KnownShapes = Pick<Catalog, "idLabels" | "textRules">;

/** Where pasted text leads, as far as its shape tells. Null for no text. */
export function destinationOf(pasted: string, shapes: KnownShapes): Destination | Refusal | null {
  const { textRules } = shapes;
  if (pasted.length > MAX_PASTED_LENGTH) return { refused: "too_long" };
  const text = unwrapPasted(pasted);
  if (holdsSecret(pasted, textRules) || holdsSecret(text, textRules)) return { refused: "secret" };
  if (!text) return null;
  const value = (/^#|[^!-~]/.test(text) ? soleValue(pasted, textRules) : null) ?? text;

  const link = readLink(value, textRules);
  if (!link) {
    const page = pageOfValue(value, shapes) ?? searchFor(value, shapes);
    if (!SPLIT_EMAIL.test(text)) return page;
    const address = text.replaceAll(" ", "+").toLowerCase();
    return { ...page, emailWithPlus: { address, isLikely: !PROSE_BEFORE_EMAIL.test(text) } };
  }
  if (link.ownPath) return { path: link.ownPath, action: "Open the page", value: link.ownPath };
  if (!link.id) return { refused: "no_id" };
  const page = pageOfValue(link.id, shapes);
  if (!page) return searchFor(link.id, shapes);
  return link.viewedAs ? { ...page, unsettled: { viewedAs: link.viewedAs } } : page;
}

/** The text, if it may be the start of a name, an email or a number. Null for ids, links, sentences and secrets. */
export function textToSuggestFor(typed: string, shapes: KnownShapes): string | null {
  const destination = destinationOf(typed, shapes);
  if (!destination || "refused" in destination) return null;
  const text = unwrapPasted(typed);
  const isWhole = [text, text.toLowerCase(), text.replace(/^#/, "")].includes(destination.value);
  // A key that is typed by hand is not yet known for one, so nothing that starts like a key is sent.
  const keyStarts = shapes.textRules.keys.flatMap(({ starts }) => starts);
  const mayBeKey = keyStarts.some((start) => text.toLowerCase().includes(start));
  return isWhole && isWorthSuggesting(text) && !mayBeKey && !looksLikeId(text) && !text.includes("://")
    ? text
    : null;
}

function pageOfValue(value: string, { idLabels, textRules }: KnownShapes): Destination | null {
  if (EMAIL.test(value)) {
    const id = value.toLowerCase();
    return { path: objectPath({ id }), action: "Open the timeline of", value: id };
  }
  if (isDottedTestId(value)) return { path: eventPath({ id: value }), action: "Open event", value };
  if (PROBLEM_ID.test(value)) return { path: `/meter-errors/${value}`, action: "Open meter problem", value };
  if (BARE_ID.test(value)) {
    return { path: objectPath({ id: value }), action: "Open the event or object", value, unsettled: "value" };
  }

  const prefix = Object.keys(idLabels)
    .filter((known) => value.toLowerCase().startsWith(`${known}_`))
    .sort((a, b) => b.length - a.length)[0];
  const label = prefix && idLabels[prefix];
  if (!prefix || !label || !/^\w+[A-Za-z0-9]$/.test(value)) return null;
  const id = prefix + value.slice(prefix.length);
  if (label === REQUEST_LABEL) {
    return { path: withParams("/events", { q: id }), action: "Show the events caused by request", value: id };
  }
  const path = (isEvent({ id }, textRules) ? eventPath : objectPath)({ id });
  return { path, action: `Open ${label.toLowerCase()}`, value: id };
}

function searchFor(value: string, { textRules }: KnownShapes): Destination | Refusal {
  try {
    parseFilter(new URLSearchParams({ q: value }), 0, textRules);
  } catch (error) {
    if (isDeskError(error)) return { refused: "unsearchable" };
    throw error;
  }
  const path = withParams("/events", { q: value });
  return /^[^\s*]+$/.test(value) && /[\d_-]/.test(value)
    ? {
        path,
        action: "Open the order, invoice or meter report, or else search for",
        value,
        unsettled: "value",
      }
    : { path, action: "Search events for", value };
}
