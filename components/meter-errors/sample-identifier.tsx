import clsx from "clsx";
import { Code } from "@/components/objects/detail-parts";
import { valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import type { SampleError } from "@/lib/model/meter-errors/report";
import { cleanValue } from "@/lib/model/text/typed-input";

/** Marked when it is the one in the search box. */
export function SampleIdentifier({ sample: { identifier } }: { sample: SampleError }) {
  const { params } = useView();
  if (!identifier) return <span className="text-muted text-xs">No identifier</span>;
  const sought = valuesOf(params, "q").some(
    (text) => cleanValue(text).toLowerCase() === identifier.toLowerCase(),
  );
  const Tag = sought ? "mark" : "span";
  return (
    <Tag className={clsx("text-ink min-w-0 wrap-anywhere", sought && "bg-highlight rounded-xs")}>
      <Code>{identifier}</Code>
    </Tag>
  );
}
