import { sum } from "es-toolkit";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { plural } from "@/lib/model/text/plain-words";

/** The samples that match the search. They come first, since every other figure counts whole reports. */
export function SearchResult({ overview: { problems, complete } }: { overview: MeterOverview }) {
  const counts = problems.flatMap(({ matches }) => matches?.count || []);
  const found = counts.length
    ? `At least ${plural(sum(counts), "matching usage event")} rejected, in ${plural(counts.length, "problem")}`
    : "No sample matches the search";
  return (
    <section aria-label="Search result" className="text-muted space-y-1 pt-1 text-sm">
      <h2 className="text-ink text-xl font-semibold tracking-tight">
        {found}
        {!complete && " so far"}
      </h2>
      <p>
        {counts.length
          ? "This counts the samples that match."
          : "It was found only in other parts of these reports."}{" "}
        Stripe sends only a few samples with each report, so more may have been rejected.
      </p>
      <p className="text-ink mt-3 border-t pt-3 font-medium">
        The totals below are of whole reports, other customers included.
      </p>
    </section>
  );
}
