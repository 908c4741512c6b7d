import { useState } from "react";
import { PickList } from "@/components/ui/pick-list";
import { useViewer } from "@/lib/client/use-viewer";
import { MAX_ASSIGNEE_LENGTH, NOBODY, type Assignee } from "@/lib/model/meter-errors/status";
import { foldName, oneLine } from "@/lib/model/text/typed-input";
import { useAssignees } from "./use-assignees";

interface AssigneePickerProps {
  current: Assignee | null;
  onPick: (value: string) => void;
}

export default function AssigneePicker({ current, onPick }: AssigneePickerProps) {
  const { signIn } = useViewer();
  const [search, setSearch] = useState("");
  const { matching, error } = useAssignees(true, current?.name);
  const known = matching(search);
  const typed = oneLine(search);
  const isNew = !signIn && typed && known.every(({ label }) => foldName(label) !== foldName(typed));
  // What was typed comes first, or Enter after "Ann" would pick Anna.
  const choices = isNew ? [{ value: typed, label: `Assign to “${typed}”` }, ...known] : known;
  const chosen = current?.id ?? current?.name ?? NOBODY;
  return (
    <PickList
      label={signIn ? "Find a person" : "Type a name"}
      search={search}
      onSearch={(text) => setSearch(text.slice(0, MAX_ASSIGNEE_LENGTH))}
      options={choices.map((choice) => ({ ...choice, chosen: choice.value === chosen }))}
      onPick={onPick}
    >
      {error && <p role="alert">People could not be listed. {error.message}</p>}
      {!error && choices.length === 0 && <p role="status">Nobody like that has access.</p>}
    </PickList>
  );
}
