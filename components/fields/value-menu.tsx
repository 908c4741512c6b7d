import { usePathname, useRouter } from "next/navigation";
import type { RefObject } from "react";
import { createPortal } from "react-dom";
import PopoverPanel from "@/components/ui/popover-panel";
import { valueText, withColumn, withTest } from "@/lib/client/url/field-text";
import { useView } from "@/lib/client/url/use-view";
import { withChanges, type ViewChanges } from "@/lib/client/url/view-params";
import { labelOfField } from "@/lib/model/fields/fields";
import type { PickableValue } from "./pickable-value";

interface ValueMenuProps {
  of: PickableValue;
  trigger: RefObject<HTMLButtonElement | null>;
  onClose: () => void;
}

export default function ValueMenu({ of, trigger, onClose }: ValueMenuProps) {
  const { params, update, zone, linkZone } = useView();
  const router = useRouter();
  const isOnList = usePathname() === "/events";
  const start = isOnList ? params : new URLSearchParams(linkZone ? { tz: linkZone } : {});
  const { value } = of;
  const choices: [string, ViewChanges][] =
    "field" in of
      ? [
          ["Show only this", withTest(start, of.field, ":", value)],
          ["Leave this out", withTest(start, of.field, "!:", value)],
          ["Show as a column", withColumn(start, of.field, true)],
        ]
      : [["Show only this", { [of.filter]: [value] }]];

  function choose(changes: ViewChanges) {
    onClose();
    if (isOnList) update(changes);
    else router.push(`/events?${withChanges(start, changes, zone)}`);
  }

  // A row clips whatever is drawn inside it.
  return createPortal(
    <PopoverPanel title="Narrow by this value" trigger={trigger} onClose={onClose}>
      <div className="grid w-60 grid-cols-1 p-1">
        <p className="text-muted px-2 py-1.5 text-xs wrap-anywhere">
          {"field" in of ? `${labelOfField(of.field)}: ${valueText(of.field, value, zone)}` : value}
        </p>
        {choices.map(([label, changes]) => (
          <button
            key={label}
            type="button"
            onClick={() => choose(changes)}
            className="hover:bg-fill h-8 rounded-md px-2 text-left -outline-offset-2"
          >
            {label}
          </button>
        ))}
      </div>
    </PopoverPanel>,
    document.body,
  );
}
