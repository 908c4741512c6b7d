import { useState } from "react";
import { PickList } from "@/components/ui/pick-list";
import { useView } from "@/lib/client/url/use-view";
import { STATUS_NAMES, STATUSES, triageValues, type TriageFilterName } from "@/lib/model/meter-errors/status";
import { foldName } from "@/lib/model/text/typed-input";
import { useAssignees } from "./use-assignees";

export default function TriagePicker({ name }: { name: TriageFilterName }) {
  const { params, update } = useView();
  const [search, setSearch] = useState("");
  const { matching, error } = useAssignees(name === "assignee");
  const statuses = STATUS_NAMES.filter((status) => status.includes(foldName(search)));
  const choices =
    name === "status" ? statuses.map((value) => ({ value, label: STATUSES[value].label })) : matching(search);
  const chosen = triageValues(params, name);
  return (
    <PickList
      label={name === "status" ? "Find a status" : "Find a person"}
      search={search}
      onSearch={setSearch}
      options={choices.map((choice) => ({ ...choice, chosen: chosen.includes(choice.value) }))}
      onPick={(value) =>
        update({
          [name]: chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value],
        })
      }
    >
      {error && <p role="alert">People could not be listed. {error.message}</p>}
      {!error && choices.length === 0 && <p role="status">There is nothing like that to choose.</p>}
    </PickList>
  );
}
