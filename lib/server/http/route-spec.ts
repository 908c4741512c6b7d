import type { ZodType } from "zod";
import { FILTER_NAMES, TIME_BOUND_NAMES, type FilterName } from "@/lib/model/search/filter";
import type { Role } from "@/lib/model/team/viewer";
import { FORMATS } from "@/lib/providers/registry";

/** What a route says of itself. The wrapper enforces `open`, `role`, `tokens` and `body`, and all of it is published as OpenAPI. */
export interface RouteSpec<Body = unknown> {
  summary: string;
  /** Any other parameter raises the warning `unknown_parameter`. */
  query?: readonly ParameterName[];
  body?: ZodType<Body>;
  /** The media types of an answer that is not JSON. */
  media?: string[];
  role?: Role;
  /** By default a token may use what a member may GET. */
  tokens?: "allowed" | "refused";
  /** Needs no sign-in, and must find out for itself who is calling. */
  open?: boolean;
}

const FILTER_PARAMETERS: Record<FilterName, string> = {
  source: `One of ${FORMATS.map(({ source }) => source).join(", ")}.`,
  account: "An account's name.",
  mode: "live or test.",
  context: "A connected account, sent to its provider as that account.",
  type: "An event type, exact or with * anywhere.",
  object_id: "The event's primary object.",
  customer: "A customer's id or an email: every event about that person or an object of theirs.",
  where: "A test of one field: last4:0042, reason!:expired_card, amount>=49.5. Repeat it for several.",
  latest: "true keeps only each object's newest event. It needs the archive.",
  delivery_success: "true or false. Sources that do not track delivery are left out.",
  meter: "A meter's id, or none.",
  code: "A meter error code.",
  q: "Words that must all occur. A trailing * matches a prefix.",
  from: "The inclusive start: ISO 8601, Unix seconds, a date, or an age such as 24h.",
  to: "The exclusive end, written like from.",
  "created[gt]": "After this time.",
  "created[gte]": "At or after this time.",
  "created[lt]": "Before this time.",
  "created[lte]": "At or before this time.",
};

export const PARAMETERS = {
  ...FILTER_PARAMETERS,
  tz: "The zone for times that name none. Default UTC.",
  columns: "Fields to add to each row, parted by commas.",
  field: "The field whose values to count.",
  limit: "From 1 to 100. Default 50.",
  cursor: "The nextCursor of the previous page.",
  kind: "The kind of object, when its id does not tell; order for a merchant's order number.",
  format: "csv (the default) or ndjson.",
  download: "1 makes the answer a file.",
  prefetch: "1 is audited as loaded ahead, not as opened.",
  following: "1 says that someone is following a list, which makes the sync poll every 5 seconds.",
  watching: "1 says that someone is looking, which quickens the sync.",
  status: "open, acknowledged, resolved, regressed or ignored.",
  assignee: "A person's id, a name, me or none.",
  person: "A person's id.",
  action: "Such as event.opened.",
};
type ParameterName = keyof typeof PARAMETERS;

export const FILTER = [...FILTER_NAMES, "tz"] as const;
export const TIMES = [...TIME_BOUND_NAMES, "tz"] as const;
export const PAGING = ["limit", "cursor"] as const;
export const HINTS = ["account", "context"] as const;
