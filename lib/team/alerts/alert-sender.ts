import { sql, type Selectable } from "kysely";
import type { Database } from "@/lib/db/database";
import type { Tables } from "@/lib/db/tables";
import type { MeterDirectory } from "@/lib/model/meter-errors/counting/meter-triage";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { MINUTE_MS } from "@/lib/model/time/time-units";
import { alertMessage } from "./alert-text";
import type { ViewAlerts } from "./view-alerts";

const TICK_MS = 1000;
const TIMEOUT_MS = 10_000;
// Well beyond the time-out, so that no other instance takes an alert that is on its way.
const CLAIM_MS = MINUTE_MS;
const RETRY_MS = { first: 5000, longest: 15 * MINUTE_MS };

type Outbox = "alerts" | "view_alerts";

interface SenderOptions {
  /** A secret. */
  webhookUrl: string;
  origin: string;
  meters: MeterDirectory;
  /** Absent with the archive off. */
  views?: ViewAlerts;
  /** Whether earlier reports of this account's problems may still turn up. */
  awaitsHistory(account: string): Promise<boolean>;
  report(error: unknown): void;
  timeoutMs?: number;
}

/** Empties the outboxes. It runs in every instance, and each alert is claimed by one of them. */
export class AlertSender {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | null = null;
  private stopped = false;

  constructor(
    private readonly db: Database,
    private readonly options: SenderOptions,
  ) {}

  start(): void {
    this.timer = setInterval(() => void this.tick(), TICK_MS).unref();
  }

  /** Waits for a post that is on its way, which would otherwise be sent twice. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  /** Sends what is due. Never rejects. */
  tick(): Promise<void> {
    return (this.running ??= this.sendDue()
      .catch(this.options.report)
      .finally(() => (this.running = null)));
  }

  private async sendDue(): Promise<void> {
    const { meters, origin, awaitsHistory, views } = this.options;
    for (const alert of await this.dueIn("alerts")) {
      const key = parseProblemId(alert.problem);
      if (!key || (alert.kind === "new" && (await awaitsHistory(key.account)))) continue;
      await this.send("alerts", alert, async () => alertMessage(alert, key, await meters.find(key), origin));
    }
    if (!views) return;
    await views.collect();
    for (const alert of await this.dueIn("view_alerts"))
      await this.send("view_alerts", alert, () => views.message(alert));
  }

  private async dueIn<Table extends Outbox>(outbox: Table): Promise<Selectable<Tables[Table]>[]> {
    const due = sql<
      Selectable<Tables[Table]>
    >`select * from ${sql.table(outbox)} where due_ms <= ${Date.now()} order by id`;
    return (await due.execute(this.db.read)).rows;
  }

  /** `write` gives null when there is nothing left to say. */
  private async send(
    outbox: Outbox,
    { id, attempts }: { id: number; attempts: number },
    write: () => Promise<object | null>,
  ): Promise<void> {
    if (this.stopped) return;
    const update = this.db.writer.updateTable(outbox).where("id", "=", id);
    const { numUpdatedRows } = await update
      .set({ attempts: attempts + 1, due_ms: Date.now() + CLAIM_MS })
      .where("attempts", "=", attempts)
      .where("due_ms", "<=", Date.now())
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return;

    const message = await write();
    const failure = message && (await this.post(message));
    const waitMs = Math.min(RETRY_MS.first * 2 ** attempts, RETRY_MS.longest);
    if (failure) await update.set({ failure, due_ms: Date.now() + waitMs }).execute();
    else await this.db.writer.deleteFrom(outbox).where("id", "=", id).execute();
  }

  /** What went wrong, in our own words: an error's or an answer's can quote the address. */
  private async post(message: object): Promise<string | null> {
    const { webhookUrl, timeoutMs = TIMEOUT_MS } = this.options;
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const { ok, status, body } = await fetch(webhookUrl, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(message),
        redirect: "manual",
        signal,
      });
      void body?.cancel().catch(() => {});
      return ok ? null : `The webhook answered HTTP ${status}.`;
    } catch {
      return signal.aborted ? "The webhook did not answer in time." : "The webhook could not be reached.";
    }
  }
}
