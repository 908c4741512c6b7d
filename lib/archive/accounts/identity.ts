import { readFact, saveFact } from "@/lib/archive/facts";
import { listFeedStates } from "@/lib/archive/sync/feed-state";
import type { Sql } from "@/lib/db/tables";
import type { Mode } from "@/lib/model/events/event";

/** Which of the provider's accounts is stored under one of our names, in one mode. */
export interface Identity {
  /** Of the last key that was accepted. */
  keyHash: string;
  /** The provider's id for the account. Null if the key may not read it, and absent until the provider has said. */
  id?: string | null;
  /** Of the last key that was refused. It stays refused once the events that showed it up are too old to try. */
  refusedKeyHash?: string;
}

interface Named {
  name: string;
  mode: Mode | null;
}

const PREFIX = "account:";
const factName = ({ name, mode }: Named) => `${PREFIX}${name}:${mode ?? "any"}`;

export async function readIdentity(db: Sql, account: Named): Promise<Identity | null> {
  const saved = await readFact<Identity>(db, factName(account));
  if (saved) return saved;
  // The first release saved no identity, but each feed notes the key that it was read with.
  const basis = (await listFeedStates(db))
    .filter((feed) => feed.account === account.name)
    .map(({ state }) => state.basis)
    .find((own) => own?.mode === account.mode);
  return basis ? { keyHash: basis.keyHash } : null;
}

export const saveIdentity = (tx: Sql, account: Named, identity: Identity) =>
  saveFact(tx, factName(account), identity);

export async function forgetIdentities(tx: Sql, name: string): Promise<void> {
  const names = (["live", "test", null] as const).map((mode) => factName({ name, mode }));
  await tx.deleteFrom("facts").where("name", "in", names).execute();
}

/** The provider's id for the account whose events are stored under this name and mode, whatever key is set now. */
export async function rememberedAccountId(db: Sql, name: string, mode: Mode | null): Promise<string | null> {
  const idIn = async (own: Mode | null) => (await readFact<Identity>(db, factName({ name, mode: own })))?.id;
  return (await idIn(mode)) ?? (await idIn(null)) ?? null;
}
