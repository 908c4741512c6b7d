import { z } from "zod";
import { DeskError } from "@/lib/model/desk-error";
import {
  MAX_ASSIGNEE_LENGTH,
  MAX_NOTE_LENGTH,
  ME,
  NOBODY,
  SETTABLE_STATUSES,
  type Assignee,
} from "@/lib/model/meter-errors/status";
import type { Person, Viewer } from "@/lib/model/team/viewer";
import { foldName, oneLine, quoted } from "@/lib/model/text/typed-input";

export const triageRequest = z
  .strictObject({
    status: z.string().transform(foldName).pipe(z.enum(SETTABLE_STATUSES)).optional(),
    statusVersion: z.int().optional(),
    assignee: z
      .string()
      .max(MAX_ASSIGNEE_LENGTH, `A name has at most ${MAX_ASSIGNEE_LENGTH} characters.`)
      .nullish(),
    note: z
      .string()
      .trim()
      .min(1, "A note cannot be empty.")
      .max(MAX_NOTE_LENGTH, `A note has at most ${MAX_NOTE_LENGTH} characters.`)
      .optional(),
  })
  .refine(
    ({ status, assignee, note }) => status || note || assignee !== undefined,
    "Give a status, an assignee or a note.",
  );

/** With sign-in, a person by id or email. Without it, any name. */
export function findAssignee(typed: string | null, viewer: Viewer, people: Person[]): Assignee | null {
  const folded = foldName(typed ?? "") || NOBODY;
  if (typed === null || folded === NOBODY) return null;
  if (folded === ME) return { id: viewer.id, name: viewer.name };
  if (viewer.id === null) return { id: null, name: oneLine(typed) };
  const person = people.find(({ id, email }) => id === typed || foldName(email) === folded);
  if (person) return { id: person.id, name: person.name };
  throw new DeskError("invalid_parameter", `The assignee ${quoted(typed)} is not someone who has access.`);
}
