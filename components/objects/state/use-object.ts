import { useQuery } from "@tanstack/react-query";
import { lastKnownQuery, objectQuery } from "@/lib/client/api/detail-queries";
import { useLongerThan } from "@/lib/client/use-longer-than";
import type { LookupHints } from "@/lib/model/events/reader";
import { ORDER_KIND } from "@/lib/model/events/timeline";
import { isPlainId } from "@/lib/model/text/typed-input";

const PATIENCE_MS = 2000;

/** An object as its provider has it or, failing that, as its newest event does. An order or an email is no object. */
export function useObject(id: string, hints: LookupHints) {
  const isObject = isPlainId(id) && hints.type !== ORDER_KIND;
  const current = useQuery({ ...objectQuery(id, hints), enabled: isObject });
  // Of a deleted object, a provider may keep nothing but the id.
  const deleted = current.data?.deleted === true;
  const slow = useLongerThan(PATIENCE_MS, isObject && current.isPending);
  // After a failure the last known state stays while the provider is asked again.
  const lacking = current.data ? deleted : current.errorUpdateCount > 0 || slow;
  const past = useQuery({ ...lastKnownQuery(id, hints), enabled: lacking });
  const lastKnown = lacking ? past.data : undefined;
  return {
    object: lastKnown ?? current.data,
    asOf: lastKnown?.asOf,
    deleted,
    isLoading: isObject && (current.isPending || (lacking && past.isPending)),
    error: isObject ? current.error : null,
    retry: () => void current.refetch(),
  };
}
