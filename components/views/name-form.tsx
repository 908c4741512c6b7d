import { useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { MAX_VIEW_NAME } from "@/lib/model/team/saved-view";
import { foldName } from "@/lib/model/text/typed-input";

interface NameFormProps {
  label: string;
  initial?: string;
  change: { error: Error | null; isPending: boolean };
  onSave: (name: string) => void;
  onCancel: () => void;
}

export function NameForm({ label, initial = "", change, onSave, onCancel }: NameFormProps) {
  const [name, setName] = useState(initial);
  return (
    <form
      className="space-y-2"
      onSubmit={(event) => {
        event.preventDefault();
        if (!change.isPending) onSave(name);
      }}
    >
      <TextField
        autoFocus
        label={label}
        value={name}
        maxLength={MAX_VIEW_NAME}
        problem={change.error?.message}
        onChange={(event) => setName(event.target.value)}
      />
      <div className="flex gap-2">
        <Button type="submit" variant="primary" disabled={!foldName(name)}>
          Save
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
      </div>
    </form>
  );
}
