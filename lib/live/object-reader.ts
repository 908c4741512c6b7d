import { DeskError } from "@/lib/model/desk-error";
import type { ObjectDetail } from "@/lib/model/events/event";
import type { LookupHints } from "@/lib/model/events/reader";
import { originOf, type Account } from "@/lib/providers/provider";
import { firstFound } from "./first-found";

const MISSING =
  "None of your accounts has this object. It may have been deleted, or belong to the other mode (live or test) or to another account.";
const NOT_FETCHABLE =
  "This kind of object cannot be fetched on its own, or its provider is not connected. The events that mention it show how it looked.";

/** An object as its provider has it now. Only paths from the providers' own tables are ever asked for. */
export async function readObject(accounts: Account[], id: string, hints: LookupHints): Promise<ObjectDetail> {
  const candidates = accounts.flatMap((account) =>
    account.provider.objects
      .locate(id, hints.type ?? null)
      .map((found, rank) => ({ account, rank, ...found })),
  );
  if (candidates.length === 0) throw new DeskError("not_fetchable", NOT_FETCHABLE);

  return firstFound(
    candidates,
    ({ account, rank }) => rank === 0 && account.name === (hints.account ?? account.name),
    async ({ account, type, path }) => {
      const context = (account.supportsContext && hints.context) || null;
      const [payload, providerAccountId] = await Promise.all([
        account.readObject(path, context),
        account.providerAccountId(),
      ]);
      const origin = { ...originOf(account, context), providerAccountId };
      return account.provider.objects.toObject(payload, { id, type }, origin);
    },
    MISSING,
  );
}
