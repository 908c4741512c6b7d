import { useState } from "react";
import { Button } from "@/components/ui/button";
import { FieldProblem } from "@/components/ui/text-field";
import { useTriageChange } from "@/lib/client/use-triage";
import { plural } from "@/lib/events/plain-words";
import { MAX_NOTE_LENGTH } from "@/lib/meter-errors/status";

// Outside the form, which a refresh or a look at another problem removes.
const drafts = new Map<string, string>();

export function NoteForm({ id }: { id: string }) {
  const [text, setText] = useState(drafts.get(id) ?? "");
  const { mutateAsync, isPending, error } = useTriageChange(id);
  const note = text.trim();
  const excess = note.length - MAX_NOTE_LENGTH;

  function edit(next: string) {
    drafts.set(id, next);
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
