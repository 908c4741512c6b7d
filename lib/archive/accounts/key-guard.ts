import { isEqual } from "es-toolkit";
import type { Database } from "@/lib/db/database";
import { isDeskError } from "@/lib/model/desk-error";
import { HOUR_MS } from "@/lib/model/time/time-units";
import type { Account } from "@/lib/providers/provider";
import { readIdentity, saveIdentity } from "./identity";
import { judgeKey, type Verdict } from "./judge-key";

const ASK_ID_AGAIN_MS = HOUR_MS;
const ACCEPTED_FOR_MS = 250;

/** Keeps another provider account's events from being stored under this account's name. */
export class KeyGuard {
  private checking: Promise<void> | null = null;
  private refusal: Extract<Verdict, { kind: "refused" }> | null = null;
  private askIdAtMs = -Infinity;
  private acceptedAtMs = -Infinity;

  constructor(
    private readonly db: Database,
    private readonly account: Account,
  ) {}

  /** Call before storing. Throws `wrong_account`, or the provider's failure while a changed key cannot be judged. */
  check(): Promise<void> {
    return (this.checking ??= this.judge().finally(() => (this.checking = null)));
  }

  /** For a burst of webhooks, where reading the same verdict for each would be a third of all statements. */
  async checkUnlessJustAccepted(): Promise<void> {
    const startMs = performance.now();
    if (startMs - this.acceptedAtMs < ACCEPTED_FOR_MS) return;
    await this.check();
    this.acceptedAtMs = startMs;
  }

  /** Learns the provider's id for the account, once. With it, a later key can be judged even with no recent event. */
  async learnId(): Promise<void> {
    const { db, account } = this;
    const { keyHash } = account;
    const known = await readIdentity(db.read, account);
    if (known?.keyHash !== keyHash || known.id !== undefined || Date.now() < this.askIdAtMs) return;
    this.askIdAtMs = Date.now() + ASK_ID_AGAIN_MS;
    try {
      const id = await account.readProviderAccountId();
      await db.write((tx) => saveIdentity(tx, account, { ...known, id }));
      this.askIdAtMs = -Infinity;
    } catch (error) {
      if (!isDeskError(error)) throw error;
    }
  }

  private async judge(): Promise<void> {
    const { db, account, refusal } = this;
    // Read each time, so that an `eventdesk erase --account` takes effect without a restart.
    const known = await readIdentity(db.read, account);
    if (known?.keyHash === account.keyHash) return void (this.refusal = null);
    if (refusal && known?.keyHash === refusal.identity.keyHash) throw refusal.error;

    const verdict = await judgeKey(db.read, account);
    if (!isEqual(verdict.identity, known) || verdict.kind === "untested") {
      const saved = await db.write(async (tx) => {
        const unchanged = isEqual(await readIdentity(tx, account), known);
        if (unchanged) await saveIdentity(tx, account, verdict.identity);
        return unchanged;
      });
      // An erasure or another instance came in between, so the verdict is about the past.
      if (!saved) return this.judge();
    }
    this.refusal = verdict.kind === "refused" ? verdict : null;
    if (this.refusal) throw this.refusal.error;
  }
}
