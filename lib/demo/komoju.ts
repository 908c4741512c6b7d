import type { Parameters } from "./parameters";
import type { Books, Store } from "./store";
import { type Answer, DAY_MS } from "./wire";

const DEFAULT_PER_PAGE = 10;

export function listKomojuEvents(parameters: Parameters, books: Books, { quirks }: Store): Answer {
  const page = parameters.integer("page", 1) ?? 1;
  const largestAllowed = quirks.komojuOversize === "refuse" ? quirks.komojuMaxPerPage : undefined;
  const asked = parameters.integer("per_page", 1, largestAllowed) ?? DEFAULT_PER_PAGE;
  const perPage = Math.min(asked, quirks.komojuMaxPerPage);

  const defaultStartMs = Date.now() - (quirks.komojuDefaultWindowDays ?? Infinity) * DAY_MS;
  const insetMs = quirks.komojuInclusiveBounds ? 0 : 1;
  const period = {
    fromMs: (parameters.timestampMs("start_time") ?? defaultStartMs) + insetMs,
    toMs: (parameters.timestampMs("end_time") ?? Infinity) - insetMs,
  };

  const { entries, total } = books.logs.komoju.slice(period, (page - 1) * perPage, perPage);
  const lastPage = Math.max(1, Math.ceil(total / perPage));
  return {
    envelope: { resource: "list", total, page, per_page: perPage, last_page: lastPage },
    items: entries.map((entry) => entry.json),
  };
}
