import { useQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import { NoMatches } from "@/components/filters/no-matches";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { fetchJson } from "@/lib/client/api/api";
import { FILTER_LABELS } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { filterQuery } from "@/lib/client/url/view-params";
import type { FilterName } from "@/lib/model/search/filter";
import type { NoMatchesAdvice, NoMatchesCause } from "@/lib/model/suggestions/suggestion";
import { cleanValue } from "@/lib/model/text/typed-input";

const TYPE_SHAPE = /^[a-z]\w*(?:\.[\w*]+)+$/;
const EITHER = new Intl.ListFormat("en", { type: "disjunction" });

export function NoEvents() {
  const { params, update } = useView();
  const query = filterQuery(params);
  const path = `/api/suggestions/no-matches?${query}`;
  // The advice only adds to a true "No events match", so without it the general hint stays.
  const { data: advice } = useQuery({
    queryKey: ["no-matches", path],
    queryFn: ({ signal }) => fetchJson<NoMatchesAdvice>(path, signal),
    enabled: query.size > 0,
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
  });
  if (query.size === 0) {
    return (
      <EmptyState icon={Inbox} title="No events yet">
        Payments, refunds and other activity will be listed here.
      </EmptyState>
    );
  }

  const type = cleanValue(params.get("q") ?? "").toLowerCase();
  const isOnlyWords = [...query.keys()].every((name) => name === "q");
  return (
    <NoMatches
      title="No events match"
      finding={advice && findingOf(advice, isOnlyWords)}
      searchHint="Search finds whole words: a name, email, ID, order or reference number, phone, card digits, an amount such as $49.50, or what a row says. End a word with * to match its start."
      offer={
        <>
          {TYPE_SHAPE.test(type) && (
            <Button variant="primary" onClick={() => update({ q: [], type: [type] })}>
              Use it as a type
            </Button>
          )}
          {advice?.unknownWords
            .flatMap(({ spellings }) => spellings)
            .map(({ word, q }) => (
              <Button key={q} variant="primary" className="max-w-72" onClick={() => update({ q: [q] })}>
                <span className="truncate">Try “{word}”</span>
              </Button>
            ))}
          {advice?.causes.map((cause, index) => (
            <Button key={index} className="max-w-72" onClick={() => update(cause.changes)}>
              <span className="truncate">Remove {nameOf(cause)}</span>
            </Button>
          ))}
        </>
      }
    />
  );
}

function nameOf({ name, value }: NoMatchesCause): string {
  if (value) return `“${value}”`;
  return `the ${name === "from" ? "Time" : FILTER_LABELS[name as FilterName]} filter`;
}

function findingOf({ unknownWords, causes, complete }: NoMatchesAdvice, isOnlyWords: boolean): string {
  const unknown = unknownWords.map(({ word }) => `“${word}”`);
  const others = causes.map(nameOf).filter((name) => !unknown.includes(name));
  return [
    unknown.length > 0 &&
      `No event ${isOnlyWords ? "" : "within these filters "}has ${EITHER.format(unknown)}.`,
    others.length > 0 && `There are events without ${EITHER.format(others)}.`,
    complete &&
      unknown.length + causes.length === 0 &&
      "Removing any one word or filter still finds nothing.",
  ]
    .filter(Boolean)
    .join(" ");
}
