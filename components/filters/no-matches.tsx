import { SearchX } from "lucide-react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { useView } from "@/lib/client/use-view";
import { clearedFilters } from "@/lib/client/view-params";

/** `searchHint` says why a search can find nothing. */
export function NoMatches({ title, searchHint }: { title: string; searchHint: string }) {
  const { params, update } = useView();
  return (
    <EmptyState
      icon={SearchX}
      title={title}
      action={<Button onClick={() => update(clearedFilters(params))}>Clear filters</Button>}
    >
      {params.has("q") ? searchHint : "Try a longer time or fewer filters."}
    </EmptyState>
  );
}
