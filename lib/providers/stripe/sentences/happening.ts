import type { Change } from "@/lib/model/events/event";
import type { Headline } from "@/lib/model/events/headline";
import { type JsonObject, textAt } from "@/lib/model/json";

/** What a sentence may draw on. Snapshot events and their thin twins both become one. */
export interface Happening {
  /** Without a thin twin's `v1.`. */
  type: string;
  /** For a thin event, only the fields that changed, if any. */
  object: JsonObject;
  changes: Change[];
  /** A thin event's extra details. */
  data: JsonObject | null;
  apiVersion: string | null;
}

/** `subject` names the object: "Invoice 8F2-0042". Null leaves the event to the general wording. */
export type Sentence = Headline | ((happening: Happening, subject: string) => Headline | null);

export function changeTo({ changes }: Happening, path: string): Change | undefined {
  return changes.find((change) => change.path === path);
}

/** The status that this very event brought. One that the object merely has may be stale. */
export function newStatus(happening: Happening): string | null {
  return textAt(changeTo(happening, "status")?.after);
}
