import { invalidParameter } from "@/lib/model/desk-error";
import type { Tone } from "@/lib/model/events/event";
import { allows, withOwnNames } from "@/lib/model/search/filter";
import type { Viewer } from "@/lib/model/team/viewer";
import { foldName, quoted } from "@/lib/model/text/typed-input";

/** Most pressing first. */
export const STATUSES = {
  regressed: { label: "Regressed", tone: "failure" },
  open: { label: "Open", tone: "attention" },
  acknowledged: { label: "Acknowledged", tone: "neutral" },
  resolved: { label: "Resolved", tone: "success" },
  ignored: { label: "Ignored", tone: "neutral" },
} satisfies Record<string, { label: string; tone: Tone }>;

export type ProblemStatus = keyof typeof STATUSES;
export const STATUS_NAMES = Object.keys(STATUSES) as ProblemStatus[];
/** Only a report makes a problem regress. */
export const SETTABLE_STATUSES = ["open", "acknowledged", "resolved", "ignored"] as const;
export const NEEDS_ATTENTION: ProblemStatus[] = ["regressed", "open"];

export const MAX_NOTE_LENGTH = 2000;
export const MAX_ASSIGNEE_LENGTH = 80;
/** The `assignee` filter's own words. */
export const [ME, NOBODY] = ["me", "none"] as const;
export const TRIAGE_FILTER_NAMES = ["status", "assignee"] as const;
export type TriageFilterName = (typeof TRIAGE_FILTER_NAMES)[number];

export interface Assignee {
  /** Null for a name that was typed, without sign-in. */
  id: string | null;
  name: string;
}

/** What the team has made of a problem. */
export interface TriageState {
  status: ProblemStatus;
  /** Counts the changes of status, so that one made on a stale view can be told. */
  statusVersion: number;
  /** Set while it is resolved. */
  resolvedAt: string | null;
  assignee: Assignee | null;
}

export const UNTRIAGED: TriageState = { status: "open", statusVersion: 0, resolvedAt: null, assignee: null };

export type ActivityKind = ProblemStatus | "assigned" | "note";

export interface Activity {
  id: number;
  at: string;
  /** Null for a regression. */
  actor: string | null;
  kind: ActivityKind;
  /** The note, or the new assignee's name. */
  text: string | null;
}

export interface TriageRecord extends TriageState {
  /** Newest first. */
  activity: Activity[];
}

/** The answer of `GET /api/meter-errors/attention`. */
export interface Attention {
  /** The problems that are open or regressed. */
  count: number;
  /** Set while an alert has failed and waits to be sent again. */
  alertFailure: { waiting: number; message: string } | null;
}

/** One filter's values as typed. Only statuses are parted by commas, since a name can hold one. */
export function triageValues(params: URLSearchParams, name: TriageFilterName): string[] {
  const typed = params.getAll(name);
  const values = name === "status" ? typed.flatMap((text) => foldName(text).split(/[ ,、]+/)) : typed;
  return [...new Set(values.filter(foldName))];
}

export function isStatus(text: string): text is ProblemStatus {
  return Object.hasOwn(STATUSES, text);
}

export type TriageFilter = (state: TriageState) => boolean;

/** Null when the query lets every problem through. Throws `invalid_parameter`. */
export function parseTriageFilter(query: URLSearchParams, viewer: Viewer): TriageFilter | null {
  const params = withOwnNames(query);
  const statuses = triageValues(params, "status");
  const wrong = statuses.find((status) => !isStatus(status));
  if (wrong) {
    throw invalidParameter("status", `cannot be ${quoted(wrong)}. Choose from: ${STATUS_NAMES.join(", ")}.`);
  }
  const people = triageValues(params, "assignee").map((typed) => foldName(spellOutMe(typed, viewer)));
  if (statuses.length === 0 && people.length === 0) return null;

  return ({ status, assignee }) => {
    const names = assignee ? [assignee.name, assignee.id ?? assignee.name] : [NOBODY];
    return allows(statuses, status) && names.some((name) => allows(people, foldName(name)));
  };
}

/** A value of the `assignee` filter that means the same whoever reads it. */
export function spellOutMe(typed: string, { id, name }: Viewer): string {
  return foldName(typed) === ME ? (id ?? name) : typed;
}
