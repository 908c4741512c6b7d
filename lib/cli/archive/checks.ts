import { findRefusal } from "@/lib/archive/accounts/judge-key";
import { deletionNotice, readPendingDeletion } from "@/lib/archive/retention/pending-deletion";
import { readPolicy, readSavedPolicy } from "@/lib/archive/retention/policy";
import type { Sql } from "@/lib/db/tables";
import { SharedAnswers } from "@/lib/providers/http/shared-answers";
import type { Settings } from "@/lib/server/settings/settings";

/** By account name, why each key that is another account's was refused. Only a changed key costs provider reads. */
export async function findRefusedKeys(db: Sql, { accounts }: Settings): Promise<Map<string, string>> {
  const answers = new SharedAnswers(1);
  const refusals = await Promise.all(
    accounts.map(async (account) => {
      const refusal = await findRefusal(db, account.provider.connect(account, answers));
      return refusal ? [[account.name, refusal.message] as const] : [];
    }),
  );
  return new Map(refusals.flat());
}

/** What the retention is going to delete, if anything. Asking starts no grace period. */
export async function foreseeDeletion(db: Sql, { retentionDays }: Settings): Promise<string | null> {
  const pending = await readPendingDeletion(db, await readPolicy(db, retentionDays));
  if (!pending) return null;
  const hasStarted = (await readSavedPolicy(db))?.days === retentionDays;
  return deletionNotice(
    pending,
    hasStarted ? undefined : "24 hours after the server starts with this setting",
  );
}
