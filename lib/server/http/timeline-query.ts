import { invalidParameter } from "@/lib/model/desk-error";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { withOwnNames } from "@/lib/model/search/filter";
import { cleanValue } from "@/lib/model/text/typed-input";
import { parseListQuery } from "./query";

const MAX_LENGTH = 500;
// Any other filter would hide the events that a step's changes and later payment are worked out from.
const NAMES = ["account", "context", "tz", "limit", "per_page", "cursor"];

/** Unlike an id, a timeline's subject never goes into a provider's path, so it may hold any character. */
export function parseTimelineQuery(typedId: string | undefined = "", query: URLSearchParams) {
  const params = withOwnNames(query);
  const kind = cleanValue(params.get("kind") ?? "").toLowerCase() || null;
  const id = kind === ORDER_KIND ? typedId : cleanValue(typedId);
  if (!id || id.length > MAX_LENGTH) throw invalidParameter("id", `must have 1 to ${MAX_LENGTH} characters.`);
  const { filter, page } = parseListQuery(
    new URLSearchParams([...params].filter(([name]) => NAMES.includes(name))),
  );
  return { subject: { id, kind }, scope: filter, page };
}
