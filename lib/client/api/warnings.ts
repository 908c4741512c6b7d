import type { Warning } from "@/lib/model/events/reader";

/** Eventdesk's own work, which ends by itself. Nothing has failed, and trying again would not help. */
export function isCatchingUp({ code }: Warning): boolean {
  return code === "rebuilding" || code === "backfilling";
}

/** An ignored parameter widens an answer. Every other warning means that something may be left out of it. */
export function mayOmitEvents({ code }: Warning): boolean {
  return code !== "unknown_parameter";
}
