import { dehydrate, QueryClient, type DehydratedState, type QueryKey } from "@tanstack/react-query";
import { stringifyJson } from "@/lib/model/json";

export const STATUS_KEY = ["status"];
export const ATTENTION_KEY = ["attention"];

/** An answer that comes with the page, so that the browser need not ask for it. */
export interface PreloadedQuery {
  queryKey: QueryKey;
  data: unknown;
  /** Shown at once, but asked for again. */
  stale?: boolean;
}

/** The state for `PreloadedQueries`. Answers travel as JSON text, which keeps every number exact. */
export function dehydrateQueries(queries: PreloadedQuery[]): DehydratedState {
  const client = new QueryClient();
  for (const { queryKey, data, stale } of queries)
    client.setQueryData(queryKey, data, stale ? { updatedAt: 1 } : {});
  return dehydrate(client, { serializeData: stringifyJson });
}

/** On the server a finite `gcTime` starts a timer, which would keep the whole request's cache in memory. */
export function browserGcTime(ms: number): number {
  return typeof window === "undefined" ? Infinity : ms;
}
