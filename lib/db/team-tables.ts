import type { Generated } from "kysely";
import type { ActivityKind, ProblemStatus } from "@/lib/model/meter-errors/status";
import type { ViewPage } from "@/lib/model/team/saved-view";

interface Unsent {
  id: Generated<number>;
  attempts: Generated<number>;
  due_ms: Generated<number>;
  failure: string | null;
}

export interface TeamTables {
  /** Every meter problem that has been seen, and what the team has made of it. */
  problems: {
    problem: string;
    /** 0 while only a page has come across it, which must not cost it its alert. */
    known: number;
    /** The start of its latest validation window. */
    window_ms: number;
    status: Generated<ProblemStatus>;
    status_version: Generated<number>;
    /** Set while it is resolved. */
    resolved_ms: number | null;
    assignee_id: string | null;
    assignee_name: string | null;
  };
  /** Only ever added to. */
  problem_activity: {
    id: Generated<number>;
    problem: string;
    at_ms: number;
    actor: string | null;
    kind: ActivityKind;
    text: string | null;
  };
  /** Alerts of meter problems that are still to be sent. */
  alerts: Unsent & {
    problem: string;
    kind: "new" | "regressed";
    errors: number;
    message: string | null;
    /** The time of the first report behind it. */
    report_ms: number;
  };
  saved_views: {
    id: Generated<number>;
    name: string;
    folded_name: string;
    page: ViewPage;
    query: string;
    /** 1 while its new matches are sent to the alert webhook. */
    alerts: Generated<number>;
  };
  /** Events that have just happened, and have yet to be tried against the views that alert. */
  new_events: { id: string; account: string; at_ms: number };
  /** A view's matches that are still to be sent. `events` is JSON with their ids alone, so an erased one is never sent. */
  view_alerts: Unsent & { view_id: number; events: string };
}
