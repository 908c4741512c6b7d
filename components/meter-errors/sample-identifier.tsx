import clsx from "clsx";
import { Code } from "@/components/objects/detail-parts";
import { valuesOf } from "@/lib/client/filter-text";
import { useView } from "@/lib/client/use-view";
import { cleanValue } from "@/lib/events/typed-input";
import type { SampleError } from "@/lib/meter-errors/report";

/** Tells whether a sample is the one in the search box. */
export function useIsSought(): (sample: SampleError) => boolean {
  const sought = valuesOf(useView().params, "q").map((text) => cleanValue(text).toLowerCase());
  return ({ identifier }) => identifier !== null && sought.includes(identifier.toLowerCase());
}

export function SampleIdentifier({ sample }: { sample: SampleError }) {
  const sought = useIsSought()(sample);
  if (!sample.identifier) return <span className="text-muted text-xs">No identifier</span>;
  const Tag = sought ? "mark" : "span";
  return (
    <Tag className={clsx("text-ink min-w-0 wrap-anywhere", sought && "bg-highlight rounded-xs")}>
      <Code>{sample.identifier}</Code>
    </Tag>
  );
}
