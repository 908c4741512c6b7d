import { useQuery } from "@tanstack/react-query";
import { fetchJson } from "@/lib/client/api/api";
import { useZonedFilter } from "@/lib/client/url/use-zoned-filter";
import { fieldNamed } from "@/lib/model/fields/fields";
import type { TopValues } from "@/lib/model/fields/top-values";
import { splitTest } from "@/lib/model/fields/where";

/** A field's values in the present view. Those already kept do not narrow it, so that a second can be added. */
export function useTopValues(field: string) {
  const pairs = [...useZonedFilter()].filter(([name, value]) => {
    const test = name === "where" && splitTest(value);
    return !test || test.operator !== ":" || fieldNamed(test.name) !== field;
  });
  const path = `/api/events/values?${new URLSearchParams([...pairs, ["field", field]])}`;
  return useQuery({
    queryKey: ["values", path],
    queryFn: ({ signal }) => fetchJson<TopValues>(path, signal),
    gcTime: 0,
  });
}
