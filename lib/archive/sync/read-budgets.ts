import { sumBy } from "es-toolkit";
import { sql } from "kysely";
import { readFacts, saveFact } from "@/lib/archive/facts";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import type { Account, ReadAllowance } from "@/lib/providers/provider";
import { spend, type Ledger } from "./pace";

const PREFIX = "budget:";
/** The other half is left to people's look-ups, and to the merchant's own code. */
const SHARE_OF_ALLOWANCE = 0.5;
const ESTIMATE_EVERY_MS = 10 * MINUTE_MS;

/** `allowance` is the least that the provider grants for the payments that we hold. */
type AccountLedger = Ledger & { allowance: number };

/** Each account's ledger. The instance that syncs writes them, and every instance reads them. */
export class ReadBudgets {
  private ledgers = new Map<string, Omit<AccountLedger, "budget">>();
  private estimatedMs = -Infinity;

  constructor(
    private readonly db: Database,
    private readonly accounts: Account[],
  ) {}

  /** As of the last `read`. Null where the provider does not count reads. */
  of({ name, provider: { readAllowance }, readBudget }: Account): AccountLedger | null {
    if (!readAllowance) return null;
    const saved = this.ledgers.get(name) ?? { allowance: readAllowance.least, owed: 0, atMs: Date.now() };
    return { ...saved, budget: readBudget ?? saved.allowance * SHARE_OF_ALLOWANCE };
  }

  async read(): Promise<void> {
    this.ledgers = await readFacts(this.db.read, PREFIX);
  }

  /** Enters what sync has read since the last call, and sizes each budget afresh. */
  async settle(): Promise<void> {
    const isEstimateDue = Math.abs(Date.now() - this.estimatedMs) >= ESTIMATE_EVERY_MS;
    const hasRead = this.accounts.some(
      ({ provider, sources }) =>
        provider.readAllowance && sources.some(({ traffic }) => traffic.unsettledReads > 0),
    );
    // A reading that began before the last entry may have brought back the ledger without it.
    if (hasRead) await this.read();
    for (const account of this.accounts) {
      const { name, sources, provider } = account;
      const counts = sources.map(({ traffic }) => ({ traffic, reads: traffic.unsettledReads }));
      const reads = sumBy(counts, (count) => count.reads);
      const ledger = this.of(account);
      if (!ledger || !provider.readAllowance || (reads === 0 && !isEstimateDue)) continue;
      const { least, perPayment } = provider.readAllowance;
      const payments = await countPayments(this.db.read, name, provider.readAllowance);
      const { owed, atMs } = spend(ledger, reads, Date.now());
      const settled = { allowance: Math.max(least, perPayment * payments), owed, atMs };
      await saveFact(this.db.writer, PREFIX + name, settled);
      this.ledgers.set(name, settled);
      for (const count of counts) count.traffic.unsettledReads -= count.reads;
    }
    if (isEstimateDue) this.estimatedMs = Date.now();
  }
}

/** Those of the last 30 days, less the part of a day at their start. */
async function countPayments(db: Sql, account: string, { paymentType }: ReadAllowance): Promise<number> {
  const { rows } = await sql<{ payments: number | null }>`
    select sum(events) as payments from event_counts
    where step_ms = ${DAY_MS} and slot_ms >= ${Date.now() - 30 * DAY_MS}
      and kind in (select id from kinds where account = ${account} and type = ${paymentType})`.execute(db);
  return rows[0]?.payments ?? 0;
}
