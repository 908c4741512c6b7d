import type { QueryKey } from "@tanstack/react-query";
import { stringifyJson } from "@/lib/model/json";

/** An answer that comes with the page, so that the browser need not ask for it. */
export interface Seed {
  queryKey: QueryKey;
  /** As text, which keeps every number exact. */
  json: string;
  /** Shown at once, but asked for again. */
  stale: boolean;
}

export const STATUS_KEY = ["status"];
export const ATTENTION_KEY = ["attention"];

export function seedOf(queryKey: QueryKey, data: unknown, stale = false): Seed {
  return { queryKey, json: stringifyJson(data), stale };
}

/** A `gcTime`. On the server any timer would hold on to the whole request's cache, seeds and all. */
export function keptFor(ms: number): number {
  return typeof window === "undefined" ? Infinity : ms;
}
