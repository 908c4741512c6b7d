import type { AccountChooser } from "@/lib/archive/import/read-piece";
import { CommandError } from "@/lib/cli/command-error";
import { cleanValue, quoted } from "@/lib/model/text/typed-input";
import { modeOfKey, originOf, type Account } from "@/lib/providers/provider";
import { PROVIDERS } from "@/lib/providers/registry";
import type { Settings } from "@/lib/server/settings/settings";

type Choice = Pick<Account, "name" | "mode" | "provider" | "ownContext">;

const namesOf = (accounts: Choice[]) => accounts.map(({ name }) => name).join(", ");

/** `STRIPE_EU` is the account `stripe-eu`. */
export const accountNameOf = (typed: string) => cleanValue(typed).toLowerCase().replaceAll("_", "-");

/** Each provider's events go into its only account, or the one that was named. */
export function chooseAccounts(settings: Settings, typedNames: string[]): AccountChooser {
  const accounts: Choice[] = settings.accounts.length
    ? settings.accounts.map(({ name, key, provider, ownContext }) => ({
        name,
        provider,
        ownContext,
        mode: modeOfKey(key),
      }))
    : PROVIDERS.map((provider) => ({ name: provider.name, provider, mode: "test" }));

  const named = new Map<Choice["provider"], Choice>();
  for (const typed of typedNames) {
    const wanted = accountNameOf(typed);
    const account = accounts.find(({ name }) => name === wanted);
    if (!account) {
      throw new CommandError(`There is no account ${quoted(typed)}. The accounts are: ${namesOf(accounts)}.`);
    }
    if ((named.get(account.provider) ?? account) !== account) {
      throw new CommandError(`Name only one ${account.provider.label} account with --account.`);
    }
    named.set(account.provider, account);
  }

  return (provider) => {
    const own = accounts.filter((account) => account.provider === provider);
    const account = named.get(provider) ?? (own.length === 1 ? own[0] : undefined);
    if (account) return originOf(account, null);
    return own.length === 0
      ? `There is no ${provider.label} account for this event. Set ${provider.name.toUpperCase()}_SECRET_KEY and import the file again.`
      : `There are several ${provider.label} accounts (${namesOf(own)}). Name this event's with --account.`;
  };
}
