import { sql } from "kysely";
import { LRUCache } from "lru-cache";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { AUDIT_ACTIONS, type AuditAction, type AuditEntry, type AuditPage } from "@/lib/model/team/audit";
import { withoutNames } from "@/lib/model/text/name-pattern";
import { MINUTE_MS } from "@/lib/model/time/time-units";
import { maskSecrets } from "@/lib/providers/registry";

export type Actor = AuditEntry["actor"];

export interface AuditQuery {
  action: AuditAction | null;
  actorId: string | null;
  /** Part of the subject, in any case. */
  text: string | null;
  fromMs: number | null;
  toMs: number | null;
  beforeId: number | null;
  limit: number;
}

export const COMMAND_LINE: Actor = { id: null, name: "Command line" };

const FOLD_MS = 5 * MINUTE_MS;
const ERASE_BATCH = 5000;
const LONGEST_SUBJECT = 1000;

/** Give it a change's own transaction, and the change cannot happen unrecorded. */
export async function writeAudit(tx: Sql, actor: Actor, action: AuditAction, subject: string): Promise<void> {
  // PostgreSQL refuses a NUL, which would keep the entry out of the log.
  const text = maskSecrets(subject).replace(/\p{Cc}/gu, " ");
  await tx
    .insertInto("audit")
    .values({
      at_ms: Date.now(),
      actor_id: actor.id,
      actor_name: actor.name,
      action,
      subject: text.length > LONGEST_SUBJECT ? `${text.slice(0, LONGEST_SUBJECT)}…` : text,
    })
    .execute();
}

/**
 * Takes a customer's names out of what was opened, noted and exported. Who did it, and when, stays. So do the entries
 * about someone who has or sought access to Eventdesk, and it resolves to how many of those have one of the names.
 */
export async function eraseFromAudit(db: Database, pattern: RegExp): Promise<number> {
  let kept = 0;
  for (let afterId: number | undefined = 0; afterId !== undefined;) {
    const entries: { id: number; action: string; subject: string }[] = await db.read
      .selectFrom("audit")
      .select(["id", "action", "subject"])
      .where("id", ">", afterId)
      .orderBy("id")
      .limit(ERASE_BATCH)
      .execute();
    for (const { id, action, subject } of entries) {
      const cleared = withoutNames(subject, pattern);
      if (cleared === null) continue;
      if (/^(person|sign_in)\./.test(action)) kept++;
      else await db.writer.updateTable("audit").set("subject", cleared).where("id", "=", id).execute();
    }
    afterId = entries.at(-1)?.id;
  }
  return kept;
}

function subjectHas(text: string) {
  return sql<boolean>`lower(subject) like lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) escape '!'`;
}

export class AuditLog {
  private readonly lastRecordedMs = new LRUCache<string, number>({ max: 10_000 });
  private readonly writes = new Set<Promise<void>>();

  constructor(
    private readonly db: Database,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** Never rejects: a failure goes to the server's log. Where an action folds, `about` tells what is a repeat. */
  async record(actor: Actor, action: AuditAction, subject: string, about = subject): Promise<void> {
    const key = JSON.stringify([actor.id, action, about]);
    if ("folds" in AUDIT_ACTIONS[action]) {
      if (Date.now() - (this.lastRecordedMs.get(key) ?? 0) < FOLD_MS) return;
      this.lastRecordedMs.set(key, Date.now());
    }
    // SQLite writes on this thread, so the answer goes out first.
    const write = new Promise((resolve) => setTimeout(resolve))
      .then(() => writeAudit(this.db.writer, actor, action, subject))
      .catch((error: unknown) => {
        this.lastRecordedMs.delete(key);
        this.onFault(error);
      });
    this.writes.add(write);
    await write;
    this.writes.delete(write);
  }

  async settled(): Promise<void> {
    await Promise.all(this.writes);
  }

  /** Newest first. */
  async list({ action, actorId, text, fromMs, toMs, beforeId, limit }: AuditQuery): Promise<AuditPage> {
    await this.settled();
    let query = this.db.read.selectFrom("audit").selectAll().orderBy("id", "desc");
    if (action) query = query.where("action", "=", action);
    if (actorId) query = query.where("actor_id", "=", actorId);
    if (text) query = query.where(subjectHas(text));
    if (fromMs !== null) query = query.where("at_ms", ">=", fromMs);
    if (toMs !== null) query = query.where("at_ms", "<", toMs);
    if (beforeId !== null) query = query.where("id", "<", beforeId);
    const rows = await query.limit(limit + 1).execute();
    const data = rows.slice(0, limit).map((row) => ({
      id: row.id,
      at: new Date(row.at_ms).toISOString(),
      actor: { id: row.actor_id, name: row.actor_name },
      action: row.action,
      subject: row.subject,
    }));
    return { data, nextCursor: rows.length > limit ? String(data.at(-1)?.id) : null };
  }
}
