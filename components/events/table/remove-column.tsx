import { X } from "lucide-react";
import { withColumn } from "@/lib/client/url/field-text";
import { useView } from "@/lib/client/url/use-view";
import { labelOfField } from "@/lib/model/fields/fields";

/** The heading of a field's column, with the button that takes it out of the link. */
export function RemoveColumn({ field }: { field: string }) {
  const { params, update } = useView();
  const label = labelOfField(field);
  return (
    <span className="flex items-center gap-0.5">
      <span title={label} className="truncate">
        {label}
      </span>
      <button
        type="button"
        aria-label={`Remove the column ${label}`}
        onClick={() => update(withColumn(params, field, false))}
        className="hover:bg-line hover:text-ink grid size-6 shrink-0 place-items-center rounded"
      >
        <X aria-hidden className="size-3" />
      </button>
    </span>
  );
}
