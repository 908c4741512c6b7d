import { useQuery } from "@tanstack/react-query";
import { sumBy } from "es-toolkit";
import { useState } from "react";
import { FieldProblem } from "@/components/ui/form-fields";
import { PickList, type PickOption } from "@/components/ui/pick-list";
import { fetchJson } from "@/lib/client/api/api";
import { countText, useStats } from "@/lib/client/api/use-stats";
import { problemWith, splitValues, valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { useCatalog } from "@/lib/client/use-catalog";
import type { KnownTypes } from "@/lib/model/events/reader";
import { isWildcard, matchesType } from "@/lib/model/search/type-pattern";
import { suggestTypes } from "./type-suggestions";

export default function TypePicker({ listedAt }: { listedAt?: string }) {
  const { params, update, zone } = useView();
  const { sources } = useCatalog();
  const chosen = valuesOf(params, "type");
  // Types that were chosen when the menu opened come first. New picks do not move away from under the pointer.
  const [pinned] = useState(chosen);
  const [search, setSearch] = useState("");
  const { data, error, isPending } = useQuery({
    queryKey: ["event-types"],
    queryFn: ({ signal }) => fetchJson<KnownTypes>("/api/event-types", signal),
    staleTime: Infinity,
  });
  const known = new Map(data?.data.map(({ type, sources }) => [type, sources]));
  const counted = useStats(listedAt, "type");
  const stats = counted.data;
  const counts = new Map(stats?.types.map(({ type, count }) => [type, count]));
  const problem = problemWith({ type: [search] }, zone);

  function note(value: string): string | undefined {
    const names = known.get(value);
    const matching = [...counts].filter(([type]) => matchesType(value, type));
    if (stats && matching.length > 0)
      return countText(
        sumBy(matching, ([, count]) => count),
        stats,
      );
    if (names)
      return sources
        .filter(({ name }) => names.includes(name))
        .map(({ label }) => label)
        .join(", ");
    if (!data || !isWildcard(value) || value.includes(",")) return "As typed";
    const count = [...known.keys()].filter((type) => matchesType(value, type)).length;
    return `${count} known ${count === 1 ? "type" : "types"}`;
  }

  const isChosen = (value: string) => splitValues("type", value).every((type) => chosen.includes(type));

  function toggle(value: string) {
    const types = splitValues("type", value);
    update({
      type: isChosen(value) ? chosen.filter((type) => !types.includes(type)) : [...chosen, ...types],
    });
  }

  const options = (problem ? [] : suggestTypes(search, [...pinned, ...counts.keys(), ...known.keys()])).map(
    (value): PickOption => ({
      value,
      label: <span className="font-mono text-xs">{value}</span>,
      note: note(value),
      chosen: isChosen(value),
    }),
  );

  return (
    <PickList
      label="Find a type, or write a pattern like invoice.*"
      search={search}
      onSearch={setSearch}
      options={options}
      onPick={toggle}
    >
      <FieldProblem>{problem}</FieldProblem>
      {counted.error && <p role="status">Counts could not be loaded.</p>}
      {isPending && <p role="status">Loading suggestions…</p>}
      {error && <p role="status">Suggestions could not be loaded. You can still write a type.</p>}
    </PickList>
  );
}
