import { isIP } from "node:net";
import type { OidcSettings } from "@/lib/access/single-sign-on";
import { quoted } from "@/lib/model/text/typed-input";
import { PROVIDERS } from "@/lib/providers/registry";
import { readAccounts, type ProviderAccount } from "./account-settings";
import { readAuthSecret, readOidc } from "./auth-settings";
import { withSecretFiles } from "./secret-files";
import { attempt, read, readOrigin, SettingError, stopAtFirst, type Environment } from "./setting-value";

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
  accounts: ProviderAccount[];
}

const [DEFAULT_HOST, DEFAULT_PORT] = ["127.0.0.1", 3000];
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];

/** The team's address, or else the one that reaches the server from its own computer. */
export function ownUrl({ url, host, port }: Pick<Settings, "url" | "host" | "port">): string {
  const name = /^(0\.0\.0\.0|::)$/.test(host) ? "localhost" : host;
  return url ?? `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** Checks every setting. A `SettingError` names a bad one without quoting any secret. */
export function readSettings(given: Environment, onProblem = stopAtFirst): Settings {
  const env = withSecretFiles(given, onProblem);
  const setting = <Value>(reading: (env: Environment) => Value) => attempt(onProblem, () => reading(env));
  setting(readLogLevel);
  return {
    host: setting(readHost) ?? DEFAULT_HOST,
    port: setting(readPort) ?? DEFAULT_PORT,
    url: setting(() => readOrigin(env, "EVENTDESK_URL")) ?? null,
    authSecret: setting(readAuthSecret) ?? null,
    oidc: readOidc(env, onProblem),
    dataDir: env.EVENTDESK_DATA_DIR?.trim() || "data",
    databaseUrl: setting(readDatabaseUrl) ?? null,
    archive: setting(() => readSwitch(env, "EVENTDESK_ARCHIVE")) ?? true,
    retentionDays: setting(readRetentionDays) ?? null,
    alertWebhookUrl: setting(readAlertWebhookUrl) ?? null,
    accounts: PROVIDERS.flatMap((provider) => readAccounts(env, provider, onProblem)),
  };
}

export function readLogLevel(env: Environment): string {
  const level = read(env, "EVENTDESK_LOG_LEVEL")?.toLowerCase() ?? "info";
  if (LOG_LEVELS.includes(level)) return level;
  throw new SettingError("EVENTDESK_LOG_LEVEL", `must be one of ${LOG_LEVELS.join(", ")}.`);
}

function readHost(env: Environment): string {
  const host = (read(env, "EVENTDESK_HOST") ?? DEFAULT_HOST).toLowerCase().replace(/^\[(.*)]$/, "$1");
  if (isIP(host) || /^[a-z\d][a-z\d.-]*$/.test(host)) return host;
  throw new SettingError(
    "EVENTDESK_HOST",
    `must be an address to listen on, such as 127.0.0.1 or 0.0.0.0, not ${quoted(host)}.`,
  );
}

function readPort(env: Environment): number {
  const text = read(env, "PORT") ?? String(DEFAULT_PORT);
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
