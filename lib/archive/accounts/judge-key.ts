import { COPY_RANKS } from "@/lib/archive/write/record";
import { sortKeyAt } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { DeskError, isDeskError } from "@/lib/model/desk-error";
import { isPlainId } from "@/lib/model/text/typed-input";
import { DAY_MS, HOUR_MS } from "@/lib/model/time/time-units";
import type { Account, Source } from "@/lib/providers/provider";
import { readIdentity, type Identity } from "./identity";

// More than one, since a provider can lose a single event, as when Stripe redacts a customer.
const TRIES_PER_SOURCE = 3;
const ASSUMED_KEEPS_MS = 30 * DAY_MS;
// An event this close to the end of the provider's retention may be gone by the provider's clock.
const MARGIN_MS = HOUR_MS;
const RECEIVED_RANKS = Object.values(COPY_RANKS).map(({ received }) => received);

export type Verdict =
  /** `identity` is what to remember from now on. */
  | { kind: "accepted"; identity: Identity }
  | { kind: "refused"; identity: Identity; error: DeskError }
  /** The key may read none of the events that could tell. It is not refused, and is judged again next time. */
  | { kind: "untested"; identity: Identity };

/**
 * Whether the account's key belongs to the provider account that is stored under its name. It asks the provider only if
 * the key has changed, writes nothing, and throws if the provider is down or rejects the key.
 */
export async function judgeKey(db: Sql, account: Account): Promise<Verdict> {
  const { keyHash } = account;
  const known = await readIdentity(db, account);
  if (known?.keyHash === keyHash) return { kind: "accepted", identity: known };

  // Before any key, events can only have been imported, and a file proves nothing about the key.
  const samples = await findSamples(db, account, known === null);
  const identity = known ?? { keyHash: "" };
  const id = identity.id || samples.length > 0 ? await account.readProviderAccountId() : undefined;
  const accepted: Verdict = { kind: "accepted", identity: { keyHash, id: id ?? identity.id ?? id } };
  const refused = (evidence: string): Verdict => ({
    kind: "refused",
    identity: { ...identity, refusedKeyHash: keyHash },
    error: wrongAccount(account, evidence),
  });
  if (id && identity.id)
    return id === identity.id ? accepted : refused(`it is for ${id}, not ${identity.id}`);

  const outcome = await tryOn(samples);
  if (outcome === "found") return accepted;
  if (outcome === "missing" || identity.refusedKeyHash === keyHash) return refused("it does not find them");
  return outcome === "forbidden" ? { kind: "untested", identity } : accepted;
}

interface Sample {
  source: Source;
  id: string;
}

/** Recent events of the account itself. Those that we fetched are preferred, since the provider surely had them. */
async function findSamples(
  db: Sql,
  { name, mode, sources }: Account,
  onlyFetched: boolean,
): Promise<Sample[]> {
  const find = async (source: Source, fetched: boolean) => {
    const fromMs = Date.now() - (source.keepsMs ?? ASSUMED_KEEPS_MS) + MARGIN_MS;
    const rows = await db
      .selectFrom("events")
      .select("id")
      .where((row) => row.and({ account: name, source: source.format.source, mode: mode ?? "" }))
      .where("context", "is", null)
      .where("copy_rank", fetched ? "not in" : "in", RECEIVED_RANKS)
      .where("sort_key", ">=", sortKeyAt(fromMs))
      .orderBy("sort_key", "desc")
      .limit(TRIES_PER_SOURCE)
      .execute();
    return rows.flatMap(({ id }) => (isPlainId(id) ? { source, id } : []));
  };
  const findAll = async (fetched: boolean) =>
    (await Promise.all(sources.map((source) => find(source, fetched)))).flat();
  const fetched = await findAll(true);
  return fetched.length > 0 || onlyFetched ? fetched : findAll(false);
}

/** One event that is found settles it. Null with nothing to try. */
async function tryOn(samples: Sample[]): Promise<"found" | "missing" | "forbidden" | null> {
  const forbidden = new Set<Source>();
  let missing = false;
  for (const { source, id } of samples) {
    if (forbidden.has(source)) continue;
    try {
      await source.readEvent(id, null, { background: true });
      return "found";
    } catch (error) {
      if (isDeskError(error, "not_found")) missing = true;
      else if (isDeskError(error, "provider_permission") || isDeskError(error, "provider_refused"))
        forbidden.add(source);
      else throw error;
    }
  }
  if (missing) return "missing";
  return forbidden.size > 0 ? "forbidden" : null;
}

function wrongAccount({ name, provider, keySetting }: Account, evidence: string): DeskError {
  const suffixed = `${provider.name.toUpperCase()}_SECRET_KEY_NEW`;
  return new DeskError(
    "wrong_account",
    `The key in ${keySetting} is for another ${provider.label} account than the events stored as "${name}" (${evidence}), so nothing new is stored. ` +
      `To keep both accounts, ask whoever runs Eventdesk to move this key to a setting with a suffix, such as ${suffixed}, and restart. ` +
      `To replace the stored account, run: npx eventdesk erase --account ${name}`,
  );
}

/** For commands, which work offline too: the refusal, or null if the key is not shown to be another account's. */
export function findRefusal(db: Sql, account: Account): Promise<DeskError | null> {
  return judgeKey(db, account).then(
    (verdict) => (verdict.kind === "refused" ? verdict.error : null),
    (error: unknown) => {
      if (isDeskError(error)) return null;
      throw error;
    },
  );
}
