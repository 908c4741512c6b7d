import type { LookupHints } from "@/lib/model/events/reader";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { startsWithAny, type TextRules } from "@/lib/model/text/text-rules";
import { cleanValue } from "@/lib/model/text/typed-input";

/** What Next passes to the page of one event or object. */
export interface AddressProps {
  params: Promise<{ id: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** The id and hints in a page's address, without what tickets and chat add around them. */
export async function readAddress({ params, searchParams }: AddressProps) {
  const typedId = decoded((await params).id);
  const query = await searchParams;
  const first = (name: string) => [query[name]].flat()[0];
  const hint = (name: string) => cleanValue(first(name) ?? "") || undefined;
  const hints: LookupHints = {
    account: hint("account"),
    context: hint("context"),
    source: hint("source"),
    type: hint("kind"),
  };
  // An order number may really end in a bracket or a full stop.
  const id = hints.type === ORDER_KIND ? typedId : cleanValue(typedId) || typedId;
  return { id, hints, pointer: first("path"), tz: hint("tz") };
}

/** Payloads mention events as they do objects, but an event has a page of its own. */
export function isEvent({ id, type }: { id: string; type?: string }, rules: TextRules): boolean {
  return type === "event" || (startsWithAny(id, rules.eventIdStarts) && type !== ORDER_KIND);
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
