import { isIP } from "node:net";
import type { OidcSettings } from "@/lib/access/single-sign-on";
import { quoted } from "@/lib/model/text/typed-input";
import type { AccountSettings, Provider } from "@/lib/providers/provider";
import { PROVIDERS } from "@/lib/providers/registry";
import { readAuthSecret, readOidc } from "./auth-settings";
import { read, SettingError, type Environment } from "./setting-value";

export interface Settings {
  host: string;
  port: number;
  /** The origin that the team uses. */
  url: string | null;
  authSecret: string | null;
  oidc: OidcSettings | null;
  dataDir: string;
  databaseUrl: string | null;
  archive: boolean;
  retentionDays: number | null;
  /** A secret. */
  alertWebhookUrl: string | null;
  /** With none, the demo runs. */
  accounts: (AccountSettings & { provider: Provider })[];
}

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];

/** The team's address, or else the one that reaches the server from its own computer. */
export function ownUrl({ url, host, port }: Pick<Settings, "url" | "host" | "port">): string {
  const name = /^(0\.0\.0\.0|::)$/.test(host) ? "localhost" : host;
  return url ?? `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** Checks every setting, and throws a `SettingError` that names the first bad one without quoting any secret. */
export function readSettings(env: Environment): Settings {
  readLogLevel(env);
  return {
    host: readHost(env),
    port: readPort(env),
    url: readOrigin(env, "EVENTDESK_URL"),
    authSecret: readAuthSecret(env),
    oidc: readOidc(env),
    dataDir: env.EVENTDESK_DATA_DIR?.trim() || "data",
    databaseUrl: readDatabaseUrl(env),
    archive: readSwitch(env, "EVENTDESK_ARCHIVE") ?? true,
    retentionDays: readRetentionDays(env),
    alertWebhookUrl: readAlertWebhookUrl(env),
    accounts: PROVIDERS.flatMap((provider) => readAccounts(env, provider)),
  };
}

export function readLogLevel(env: Environment): string {
  const level = read(env, "EVENTDESK_LOG_LEVEL")?.toLowerCase() ?? "info";
  if (LOG_LEVELS.includes(level)) return level;
  throw new SettingError("EVENTDESK_LOG_LEVEL", `must be one of ${LOG_LEVELS.join(", ")}.`);
}

function readHost(env: Environment): string {
  const host = (read(env, "EVENTDESK_HOST") ?? "127.0.0.1").toLowerCase().replace(/^\[(.*)]$/, "$1");
  if (isIP(host) || /^[a-z\d][a-z\d.-]*$/.test(host)) return host;
  throw new SettingError(
    "EVENTDESK_HOST",
    `must be an address to listen on, such as 127.0.0.1 or 0.0.0.0, not ${quoted(host)}.`,
  );
}

function readPort(env: Environment): number {
  const text = read(env, "PORT") ?? "3000";
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new SettingError("PORT", `(or --port) must be a number from 0 to 65535, not ${quoted(text)}.`);
}

function readSwitch(env: Environment, name: string): boolean | null {
  const text = read(env, name)?.toLowerCase();
  if (!text) return null;
  if (/^(on|true|yes|1)$/.test(text)) return true;
  if (/^(off|false|no|0)$/.test(text)) return false;
  throw new SettingError(name, `must be on or off, not ${quoted(text)}.`);
}

function readDatabaseUrl(env: Environment): string | null {
  const url = read(env, "DATABASE_URL");
  if (url === null || /^postgres(ql)?:\/\//i.test(url)) return url;
  throw new SettingError("DATABASE_URL", "must start with postgres://. Leave it out to use SQLite.");
}

function readRetentionDays(env: Environment): number | null {
  const text = read(env, "EVENTDESK_RETENTION_DAYS");
  if (text === null) return null;
  if (/^\d{1,5}$/.test(text) && Number(text) > 0) return Number(text);
  throw new SettingError(
    "EVENTDESK_RETENTION_DAYS",
    `must be a whole number of days, 1 or more, not ${quoted(text)}. Leave it out to keep everything.`,
  );
}

function readAlertWebhookUrl(env: Environment): string | null {
  const text = read(env, "EVENTDESK_ALERT_WEBHOOK_URL");
  if (text === null) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url.href;
  throw new SettingError(
    "EVENTDESK_ALERT_WEBHOOK_URL",
    "must be an https:// or http:// address, with no user name or password before its host.",
  );
}

function readAccounts(env: Environment, provider: Provider): Settings["accounts"] {
  const prefix = provider.name.toUpperCase();
  const baseUrl = readOrigin(env, `${prefix}_API_BASE`) ?? provider.defaultBaseUrl;
  const apiVersion = readApiVersion(env, `${prefix}_API_VERSION`);

  const accounts: Settings["accounts"] = [];
  for (const { setting: keySetting, name, value: key } of readPerAccount(env, provider, "SECRET_KEY")) {
    const problem = /^[!-~]+$/.test(key)
      ? provider.keyProblem(key)
      : "holds a space or another character that no key has. Copy the key again.";
    if (problem) throw new SettingError(keySetting, problem);

    const twin = accounts.find((account) => account.name === name || account.key === key);
    if (twin) throw new SettingError(keySetting, `repeats ${twin.keySetting}. Remove one of the two.`);
    accounts.push({ provider, name, keySetting, key, webhookSecrets: [], baseUrl, apiVersion });
  }

  for (const { setting, name, value } of readPerAccount(env, provider, "WEBHOOK_SECRET")) {
    const account = accounts.find((candidate) => candidate.name === name);
    if (!account) {
      const keySetting = setting.toUpperCase().replace("WEBHOOK_SECRET", "SECRET_KEY");
      throw new SettingError(setting, `has no account. Set ${keySetting} too, or remove it.`);
    }
    const secrets = value.split(",").flatMap((secret) => secret.trim() || []);
    const other = accounts.find(({ webhookSecrets }) => secrets.some((own) => webhookSecrets.includes(own)));
    if (other) {
      throw new SettingError(
        setting,
        `repeats a secret of the account ${other.name}. A secret must name one account.`,
      );
    }
    account.webhookSecrets.push(...secrets);
  }
  return accounts;
}

/** The settings of one kind, each with the name of the account that its suffix stands for. */
function readPerAccount(env: Environment, provider: Provider, kind: string) {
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

function readOrigin(env: Environment, name: string): string | null {
  const text = read(env, name);
  if (!text) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new SettingError(name, "must be an origin such as https://example.com, with no path or password.");
}

function readApiVersion(env: Environment, name: string): string | null {
  const version = read(env, name)?.toLowerCase() ?? null;
  if (version === null || /^\d{4}-\d\d-\d\d(\.[a-z]+)?$/.test(version)) return version;
  throw new SettingError(name, "must be a version such as 2025-11-17.clover.");
}
