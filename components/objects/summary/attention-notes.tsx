import clsx from "clsx";
import { TONE_CLASSES } from "@/components/ui/badge";
import { Dated } from "@/components/ui/dated";
import { useFirstFew } from "@/components/ui/section";
import type { AttentionNote } from "@/lib/model/summary/attention-note";

const FIRST_NOTES = 4;

export function AttentionNotes({ notes }: { notes: AttentionNote[] }) {
  const [shown, more] = useFirstFew(notes, FIRST_NOTES);
  if (notes.length === 0) return null;
  return (
    <section aria-label="Needs attention" className="space-y-2">
      {shown.map((note, index) => (
        <p key={index} className={clsx("rounded-lg px-3.5 py-2.5 text-sm", TONE_CLASSES[note.tone])}>
          <NoteText note={note} />
        </p>
      ))}
      {more}
    </section>
  );
}

export function NoteText({ note }: { note: AttentionNote }) {
  return (
    <span className="wrap-anywhere [&_time]:font-medium">
      <strong className="font-semibold">{note.headline}</strong> <Dated text={note.detail} />
    </span>
  );
}
