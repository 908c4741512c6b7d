import type { Selectable } from "kysely";
import type { Database } from "@/lib/db/database";
import type { Sql, Tables } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import type { Board } from "@/lib/model/meter-errors/counting/meter-triage";
import type { Sighting } from "@/lib/model/meter-errors/sighting";
import {
  STATUSES,
  type ActivityKind,
  type Assignee,
  type SETTABLE_STATUSES,
  type TriageRecord,
  type TriageState,
} from "@/lib/model/meter-errors/status";
import { maskSecrets } from "@/lib/providers/registry";
import { noteSightings } from "./sightings";

interface TriageChange {
  status?: (typeof SETTABLE_STATUSES)[number];
  /** The version that the change was decided on. Without it, the status is set whatever it is now. */
  statusVersion?: number;
  assignee?: Assignee | null;
  note?: string;
}

type Row = Selectable<Tables["problems"]>;

/** The team's statuses, assignees and notes. */
export class ProblemBoard implements Board {
  constructor(
    private readonly db: Database,
    private readonly alerting = false,
  ) {}

  async states(seen: Sighting[]): Promise<Map<string, TriageState>> {
    const readRows = () => this.db.read.selectFrom("problems").selectAll().execute();
    let rows = await readRows();
    const latest = new Map(rows.map((row) => [row.problem, row.window_ms]));
    const fresh = seen.filter(({ problemId, windowMs }) => windowMs > (latest.get(problemId) ?? -1));
    if (fresh.length > 0) {
      const found = fresh.map((sighting) => ({ ...sighting, as: "view" as const }));
      await this.db.write((tx) => noteSightings(tx, found, this.alerting));
      rows = await readRows();
    }
    return new Map(rows.map((row) => [row.problem, stateOf(row)]));
  }

  async record(problem: string): Promise<TriageRecord> {
    const state = stateOf(await readRow(this.db.read, problem));
    const rows = await this.db.read
      .selectFrom("problem_activity")
      .select(["id", "at_ms", "actor", "kind", "text"])
      .where("problem", "=", problem)
      .orderBy("id", "desc")
      .execute();
    return { ...state, activity: rows.map(({ at_ms, ...row }) => ({ ...row, at: iso(at_ms) })) };
  }

  /** All or nothing. Resolves to the activity that it added: what is already so adds none. */
  change(problem: string, actor: string, { status, statusVersion, assignee, note }: TriageChange) {
    return this.db.write(async (tx) => {
      const row = await readRow(tx, problem);
      const update = tx.updateTable("problems").where("problem", "=", problem);
      const added: { kind: ActivityKind; text: string | null }[] = [];

      if (status && status !== row.status) {
        if (statusVersion !== undefined && statusVersion !== row.status_version) throw staleStatus(row);
        // Where Stripe's clock runs ahead of ours, a report that was already here must not reopen it.
        const resolved_ms = status === "resolved" ? Math.max(Date.now(), row.window_ms) : null;
        await update.set({ status, resolved_ms, status_version: row.status_version + 1 }).execute();
        if (status === "ignored") await tx.deleteFrom("alerts").where("problem", "=", problem).execute();
        added.push({ kind: status, text: null });
      }
      const { id = null, name = null } = assignee ?? {};
      if (assignee !== undefined && (id !== row.assignee_id || name !== row.assignee_name)) {
        await update.set({ assignee_id: id, assignee_name: name }).execute();
        added.push({ kind: "assigned", text: name });
      }
      if (note) added.push({ kind: "note", text: maskSecrets(note) });

      for (const entry of added) {
        await tx
          .insertInto("problem_activity")
          .values({ problem, at_ms: Date.now(), actor, ...entry })
          .execute();
      }
      return added;
    });
  }
}

const iso = (ms: number) => new Date(ms).toISOString();

async function readRow(db: Sql, problem: string): Promise<Row> {
  const row = await db.selectFrom("problems").selectAll().where("problem", "=", problem).executeTakeFirst();
  if (row) return row;
  throw new DeskError("not_found", "No report that Eventdesk has read names this problem.");
}

function stateOf({ status, status_version, resolved_ms, assignee_id, assignee_name }: Row): TriageState {
  return {
    status,
    statusVersion: status_version,
    resolvedAt: resolved_ms === null ? null : iso(resolved_ms),
    assignee: assignee_name === null ? null : { id: assignee_id, name: assignee_name },
  };
}

function staleStatus({ status }: Row): DeskError {
  return new DeskError(
    "changed_meanwhile",
    `The status changed to ${STATUSES[status].label} in the meantime, so your change was not made. Check the activity, then try again.`,
  );
}
