import { useState } from "react";
import { useTriageChange } from "@/components/meter-errors/use-triage";
import { Button } from "@/components/ui/button";
import { FieldProblem } from "@/components/ui/form-fields";
import { MAX_NOTE_LENGTH } from "@/lib/model/meter-errors/status";
import { plural } from "@/lib/model/text/plain-words";

// Kept for the tab, so that a draft outlasts a look at another problem and having to sign in again.
const draftKey = (id: string) => `eventdesk-note ${id}`;

export function NoteForm({ id }: { id: string }) {
  const [text, setText] = useState(() => sessionStorage.getItem(draftKey(id)) ?? "");
  const { mutateAsync, isPending, error } = useTriageChange(id);
  const note = text.trim();
  const excess = note.length - MAX_NOTE_LENGTH;

  function edit(next: string) {
    sessionStorage.setItem(draftKey(id), next);
    setText(next);
  }

  function save() {
    if (!note || excess > 0 || isPending) return;
    // A failure is shown from the mutation's own state.
    mutateAsync({ note }).then(
      () => edit(""),
      () => {},
    );
  }

  return (
    <div className="space-y-2">
      <textarea
        aria-label="Add a note"
        placeholder="Add a note"
        aria-invalid={excess > 0}
        value={text}
        readOnly={isPending}
        onChange={(event) => edit(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.metaKey || event.ctrlKey) && save()}
        className="field block field-sizing-content h-auto max-h-60 min-h-8 w-full py-1.5"
      />
      <FieldProblem>
        {excess > 0
          ? `This note is ${plural(excess, "character")} too long.`
          : error && `Not saved. ${error.message}`}
      </FieldProblem>
      {note && (
        <Button variant="primary" disabled={excess > 0} aria-disabled={isPending} onClick={save}>
          Add note
        </Button>
      )}
    </div>
  );
}
