import { DeskError, invalidParameter } from "@/lib/model/desk-error";
import type { Catalog, LookupHints, PageRequest } from "@/lib/model/events/reader";
import { parseProblemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import {
  parseField,
  parseFilter,
  parseList,
  withOwnNames,
  type EventFilter,
} from "@/lib/model/search/filter";
import { cleanValue, isDottedTestId, isPlainId, quoted } from "@/lib/model/text/typed-input";
import { RULES } from "@/lib/providers/registry";

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 100;
// Ignoring these would hand a script the first page again and again.
const PROVIDER_PAGING = ["starting_after", "ending_before", "page"];

/** The filter of a request, as of now. */
export function parseRequestFilter(query: URLSearchParams): EventFilter {
  return parseFilter(query, Date.now(), RULES.text);
}

export function parseRequestField(query: URLSearchParams): string {
  const typed = query.get("field")?.trim();
  if (!typed) throw invalidParameter("field", "is missing. Name one, such as reason or metadata.plan.");
  return parseField("field", typed);
}

export function parseListQuery(query: URLSearchParams): { filter: EventFilter; page: PageRequest } {
  const params = withOwnNames(query);
  const foreign = PROVIDER_PAGING.find((name) => params.has(name));
  if (foreign) {
    throw invalidParameter(
      foreign,
      `pages one provider. Pass the last answer's nextCursor as "cursor" instead.`,
    );
  }
  const page = { limit: parseLimit(params), cursor: params.get("cursor")?.trim() || null };
  return { filter: parseRequestFilter(params), page };
}

function parseLimit(params: URLSearchParams): number {
  const name = params.has("per_page") && !params.has("limit") ? "per_page" : "limit";
  const text = cleanValue(params.get(name) ?? "") || String(DEFAULT_LIMIT);
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_LIMIT) return Number(text);
  throw invalidParameter(name, `must be a whole number from 1 to ${MAX_LIMIT}, not ${quoted(text)}.`);
}

/** The id in a path, and the hints beside it. */
export function parseLookup(typedId: string | undefined, query: URLSearchParams): [id: string, LookupHints] {
  const id = cleanValue(typedId ?? "");
  if (!isPlainId(id) && !isDottedTestId(id)) {
    throw invalidParameter("id", `cannot be ${quoted(id)}. An id has only letters, digits, "_" and "-".`);
  }
  const params = withOwnNames(query);
  const [account, context, source] = (["account", "context", "source"] as const).map(
    (name) => parseList(params, name)[0],
  );
  return [
    id,
    { account, context, source, type: cleanValue(params.get("kind") ?? "").toLowerCase() || undefined },
  ];
}

export function parseProblem(typedId: string | undefined, { accounts }: Catalog): ProblemKey {
  const key = parseProblemId(cleanValue(typedId ?? ""));
  if (!key || !/^[\w/]*$/.test(key.context ?? "")) {
    throw new DeskError(
      "not_found",
      "This is not the address of a meter problem. The link may have been cut short.",
    );
  }
  if (!accounts.some((account) => account.name === key.account)) {
    throw new DeskError(
      "not_found",
      `This problem belongs to the account ${quoted(key.account)}, which is not connected.`,
    );
  }
  return key;
}
