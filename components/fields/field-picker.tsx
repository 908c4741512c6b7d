import { useState } from "react";
import { PickList } from "@/components/ui/pick-list";
import { valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { useCatalog } from "@/lib/client/use-catalog";
import { fieldNamed, isNamed, labelOfField, NAMED_FIELDS } from "@/lib/model/fields/fields";
import { foldName } from "@/lib/model/text/typed-input";
import { ValuePicker } from "./value-picker";

export default function FieldPicker({ onDone }: { onDone: () => void }) {
  const { params, update } = useView();
  const { archive } = useCatalog();
  const [search, setSearch] = useState("");
  const [field, setField] = useState<string | null>(null);
  if (field) return <ValuePicker field={field} onDone={onDone} />;

  const typed = fieldNamed(search);
  const fields = Object.keys(NAMED_FIELDS).filter((name) =>
    foldName(`${labelOfField(name)} ${name}`).includes(foldName(search)),
  );
  return (
    <PickList
      label="Find a field"
      search={search}
      onSearch={setSearch}
      options={[...fields, ...(typed && !isNamed(typed) ? [typed] : [])].map((name) => ({
        value: name,
        label: labelOfField(name),
        chosen: false,
      }))}
      onPick={setField}
    >
      <p>For a value of your own, type its name, as in metadata.order_id.</p>
      {archive && (
        <label className="text-ink flex h-7 cursor-pointer items-center gap-2 text-sm">
          <input
            type="checkbox"
            checked={valuesOf(params, "latest").includes("true")}
            onChange={({ target }) => update({ latest: target.checked ? ["true"] : [] })}
            className="accent-accent-solid size-3.5"
          />
          Only how things stand now
        </label>
      )}
    </PickList>
  );
}
