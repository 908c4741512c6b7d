import { useState } from "react";
import { useMeterOverview } from "@/components/meter-errors/use-meter-errors";
import { PickList } from "@/components/ui/pick-list";
import { valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { meterName } from "@/lib/model/meter-errors/problem-order";
import type { Problem } from "@/lib/model/meter-errors/triage";
import { codeTitle, KNOWN_CODES } from "@/lib/model/meter-errors/wording/code-titles";
import { normalizeText } from "@/lib/model/text/typed-input";

/** What each picker offers, as values with their names. */
const PICKERS = {
  meter: {
    label: "Find a meter",
    offer: (problems: Problem[]) =>
      problems.flatMap((problem) =>
        problem.meterId ? [[problem.meterId, meterName(problem)] as const] : [],
      ),
  },
  code: {
    label: "Find an error",
    offer: (problems: Problem[]) =>
      [...problems.map(({ code }) => code), ...KNOWN_CODES].map((code) => [code, codeTitle(code)] as const),
  },
};

export default function ProblemPicker({ name }: { name: keyof typeof PICKERS }) {
  const { params, update } = useView();
  const [search, setSearch] = useState("");
  // Read without these two filters, so that choosing one value does not hide the others.
  const { answer, error } = useMeterOverview(["meter", "code"]);
  const chosen = valuesOf(params, name);
  const names = new Map(PICKERS[name].offer(answer?.problems ?? []));
  const folded = (text: string) => normalizeText(text).toLowerCase();
  const options = [...new Set([...names.keys(), ...chosen])]
    .filter((value) => folded(`${names.get(value) ?? ""} ${value}`).includes(folded(search)))
    .map((value) => ({
      value,
      chosen: chosen.includes(value),
      label: (
        <>
          {names.get(value)}{" "}
          {names.get(value) !== value && <code className="text-muted block text-xs">{value}</code>}
        </>
      ),
    }));

  return (
    <PickList
      label={PICKERS[name].label}
      search={search}
      onSearch={setSearch}
      options={options}
      onPick={(value) =>
        update({
          [name]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value],
        })
      }
    >
      {!answer?.complete && (
        <p role="status">
          {error || answer?.progress === null
            ? "Some reports could not be read, so choices may be missing."
            : "Looking for more…"}
        </p>
      )}
      {answer?.complete && options.length === 0 && (
        <p role="status">Nothing like that has errors in this view.</p>
      )}
    </PickList>
  );
}
