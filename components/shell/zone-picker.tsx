import { useState } from "react";
import { PickList } from "@/components/ui/pick-list";
import { browserZone } from "@/lib/client/browser-zone";
import { useView } from "@/lib/client/url/use-view";
import { normalizeText } from "@/lib/model/text/typed-input";
import { formatOffset } from "@/lib/model/time/time-text";
import { canonicalZone, currentName, DEFAULT_ZONE } from "@/lib/model/time/time-zone";

const fold = (text: string) => normalizeText(text).toLowerCase().replaceAll("_", " ");

function listZones(chosen: string) {
  const own = browserZone();
  const names = new Set([own, DEFAULT_ZONE, chosen, ...Intl.supportedValuesOf("timeZone").map(currentName)]);
  return [...names].map((name) => ({
    name,
    note: `${name === own ? "This browser · " : ""}${formatOffset(Date.now(), name)}`,
  }));
}

export default function ZonePicker({ onDone }: { onDone: () => void }) {
  const { zone, setZone } = useView();
  const [zones] = useState(() => listZones(zone));
  const [search, setSearch] = useState("");
  const exact = canonicalZone(search);
  const found = [
    ...(exact ? [zones.find(({ name }) => name === currentName(exact)) ?? { name: exact, note: "" }] : []),
    ...zones.filter(({ name, note }) => name !== exact && fold(`${name} ${note}`).includes(fold(search))),
  ];
  return (
    <PickList
      label="Find a city or time zone"
      search={search}
      onSearch={setSearch}
      options={found.map(({ name, note }) => ({
        value: name,
        label: name.replaceAll("_", " "),
        note,
        chosen: name === zone,
      }))}
      onPick={(name) => {
        setZone(name);
        onDone();
      }}
    >
      {found.length === 0 && <p role="status">No time zone has that name. Try a large city nearby.</p>}
    </PickList>
  );
}
