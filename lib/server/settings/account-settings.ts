import { quoted } from "@/lib/model/text/typed-input";
import type { AccountSettings, Provider } from "@/lib/providers/provider";
import { attempt, read, readOrigin, SettingError, type Environment, type OnProblem } from "./setting-value";

export type ProviderAccount = AccountSettings & { provider: Provider };

interface Given {
  setting: string;
  /** The account that the setting's suffix stands for. */
  name: string;
  value: string;
}

/** The kinds of setting that take an account's suffix. */
export function accountSettingKinds({ needsOwnContext, readAllowance }: Provider): string[] {
  return [
    "SECRET_KEY",
    "WEBHOOK_SECRET",
    ...(needsOwnContext ? ["CONTEXT"] : []),
    ...(readAllowance ? ["READ_BUDGET"] : []),
  ];
}

export function readAccounts(env: Environment, provider: Provider, onProblem: OnProblem): ProviderAccount[] {
  const prefix = provider.name.toUpperCase();
  const baseUrl = attempt(onProblem, () => readOrigin(env, `${prefix}_API_BASE`) ?? provider.defaultBaseUrl);
  const apiVersion = attempt(onProblem, () => readApiVersion(env, `${prefix}_API_VERSION`)) ?? null;
  const [keys = [], ...others] = accountSettingKinds(provider).map((kind) =>
    readPerAccount(env, provider, kind),
  );
  for (const { setting, name } of others.flat()) {
    const keySetting = [prefix, "SECRET_KEY", ...name.toUpperCase().split("-").slice(1)].join("_");
    if (!keys.some((key) => key.name === name))
      onProblem(new SettingError(setting, `has no account. Set ${keySetting} too, or remove it.`));
  }

  const accounts: ProviderAccount[] = [];
  for (const key of keys) {
    const own = (kind: string) =>
      others
        .flat()
        .filter(
          ({ setting, name }) => name === key.name && setting.toUpperCase().startsWith(`${prefix}_${kind}`),
        );
    const [[context], [budget]] = [own("CONTEXT"), own("READ_BUDGET")];
    const ownContext = attempt(onProblem, () => parseContext(context));
    const readBudget = attempt(onProblem, () => parseBudget(budget)) ?? null;
    const webhookSecrets = own("WEBHOOK_SECRET").flatMap(
      (given) => attempt(onProblem, () => parseSecrets(given, accounts)) ?? [],
    );
    const isUsable = attempt(onProblem, () => checkKey(provider, key, context?.value ?? null, accounts));
    // With a bad address or context, the key must not be sent to the default one instead.
    if (!isUsable || baseUrl === undefined || ownContext === undefined) continue;
    const { name, setting: keySetting, value } = key;
    accounts.push({
      provider,
      name,
      keySetting,
      key: value,
      webhookSecrets,
      baseUrl,
      apiVersion,
      ownContext,
      readBudget,
    });
  }
  return accounts;
}

function checkKey(
  provider: Provider,
  { setting, name, value: key }: Given,
  context: string | null,
  earlier: ProviderAccount[],
): true {
  const problem = /^[!-~]+$/.test(key)
    ? provider.keyProblem(key)
    : "holds a space or another character that no key has. Copy the key again.";
  if (problem) throw new SettingError(setting, problem);
  if (!context && provider.needsOwnContext?.(key)) {
    throw new SettingError(
      setting.toUpperCase().replace("SECRET_KEY", "CONTEXT"),
      `is missing. ${setting} holds an organization's key, so name the account that it is to read, such as acct_1A2b3C.`,
    );
  }
  const twin = earlier.find(
    (other) => other.name === name || (other.key === key && other.ownContext === context),
  );
  if (twin) throw new SettingError(setting, `repeats ${twin.keySetting}. Remove one of the two.`);
  return true;
}

function parseSecrets({ setting, value }: Given, earlier: ProviderAccount[]): string[] {
  const secrets = value.split(",").flatMap((secret) => secret.trim() || []);
  const other = earlier.find(({ webhookSecrets }) => secrets.some((own) => webhookSecrets.includes(own)));
  if (!other) return secrets;
  throw new SettingError(
    setting,
    `repeats a secret of the account ${other.name}. A secret must name one account.`,
  );
}

function parseContext(given: Given | undefined): string | null {
  if (!given || /^acct_\w+(\/acct_\w+)*$/.test(given.value)) return given?.value ?? null;
  throw new SettingError(given.setting, "must be an account's id, such as acct_1A2b3C.");
}

function parseBudget(given: Given | undefined): number | null {
  if (!given) return null;
  const digits = given.value.replace(/(?<=\d)[,_ ](?=\d{3}(?!\d))/g, "");
  if (/^\d{1,12}$/.test(digits) && Number(digits) > 0) return Number(digits);
  throw new SettingError(
    given.setting,
    `must be a number of reads in 30 days, such as 20000, not ${quoted(given.value.slice(0, 8))}.`,
  );
}

function readPerAccount(env: Environment, provider: Provider, kind: string): Given[] {
  const pattern = new RegExp(`^${provider.name}_${kind}(?:_(\\w+))?$`, "i");
  return Object.keys(env)
    .sort()
    .flatMap((setting) => {
      const [named, suffix] = pattern.exec(setting) ?? [];
      const value = named && read(env, setting);
      const name = [provider.name, ...(suffix?.toLowerCase().split("_") ?? [])].join("-");
      return value ? [{ setting, name, value }] : [];
    });
}

function readApiVersion(env: Environment, name: string): string | null {
  const version = read(env, name)?.toLowerCase() ?? null;
  if (version === null || /^\d{4}-\d\d-\d\d(\.[a-z]+)?$/.test(version)) return version;
  throw new SettingError(name, "must be a version such as 2025-11-17.clover.");
}
