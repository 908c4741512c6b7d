import { sql } from "kysely";
import { readFacts, saveFact } from "@/lib/archive/facts";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";

const PREFIX = "sync:";
const REQUESTS = "requests";
const SHARE_EVERY_MS = 5000;

/** The name under which a source's last webhook is marked. */
export const webhookSignal = (account: string, source: string) => `webhook ${account} ${source}`;

export async function forgetWebhookSignals(tx: Sql, account: string): Promise<void> {
  await tx
    .deleteFrom("facts")
    .where("name", "like", PREFIX + webhookSignal(account, "%"))
    .execute();
}

/** What instances tell each other through the `facts` table: when things last happened, and requests to sync. */
export class Signals {
  private shared = new Map<string, number>();
  private readonly unshared = new Map<string, number>();

  constructor(private readonly db: Database) {}

  /** Notes in memory that something happened now. */
  mark(name: string): void {
    this.unshared.set(name, Date.now());
  }

  lastMs(name: string): number | null {
    return this.unshared.get(name) ?? this.shared.get(name) ?? null;
  }

  /** How many requests there have been. A count orders them even where the instances' clocks differ. */
  get requests(): number {
    return this.shared.get(REQUESTS) ?? 0;
  }

  /** Resolves to this request's number. */
  async request(): Promise<number> {
    const { value } = await this.db.writer
      .insertInto("facts")
      .values({ name: PREFIX + REQUESTS, value: "1" })
      .onConflict((conflict) =>
        conflict.column("name").doUpdateSet({ value: sql`cast(cast(facts.value as bigint) + 1 as text)` }),
      )
      .returning("value")
      .executeTakeFirstOrThrow();
    return Number(value);
  }

  async read(): Promise<void> {
    this.shared = await readFacts<number>(this.db.read, PREFIX);
  }

  /** Writes this instance's marks to the database, each at most once in `everyMs`. */
  async share(everyMs = SHARE_EVERY_MS): Promise<void> {
    for (const [name, markedMs] of [...this.unshared]) {
      if (Math.abs(Date.now() - (this.shared.get(name) ?? 0)) < everyMs) continue;
      await saveFact(this.db.writer, PREFIX + name, markedMs);
      this.shared.set(name, markedMs);
      if (this.unshared.get(name) === markedMs) this.unshared.delete(name);
    }
  }
}
