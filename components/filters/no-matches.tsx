import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { useView } from "@/lib/client/url/use-view";
import { clearedFilters } from "@/lib/client/url/view-params";
import { useCatalog } from "@/lib/client/use-catalog";
import { toWords } from "@/lib/model/search/search-words";
import { soleValue } from "@/lib/model/search/sole-value";

interface NoMatchesProps {
  title: string;
  /** What is known to have emptied this list. */
  finding?: string;
  /** Why a search can find nothing. */
  searchHint: string;
  /** Another thing to try. */
  offer?: ReactNode;
}

export function NoMatches({ title, finding, searchHint, offer }: NoMatchesProps) {
  const { params, update } = useView();
  const typed = params.get("q") ?? "";
  const value = soleValue(typed, useCatalog().textRules);
  const action = (
    <>
      {value && String(toWords(value)) !== String(toWords(typed)) && (
        <Button variant="primary" className="max-w-72" onClick={() => update({ q: [value] })}>
          <span className="truncate">Search only for {value}</span>
        </Button>
      )}
      {offer}
      <Button onClick={() => update(clearedFilters(params))}>Clear filters</Button>
    </>
  );
  return (
    <EmptyState icon={SearchX} title={title} action={action}>
      <p aria-live="polite" className="text-ink not-empty:mb-2">
        {finding}
      </p>
      {typed ? searchHint : !finding && "Try a longer time or fewer filters."}
    </EmptyState>
  );
}
