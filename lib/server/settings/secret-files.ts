import { existsSync, readFileSync } from "node:fs";
import { detectEncoding } from "@/lib/archive/import/encoding";
import { PROVIDERS } from "@/lib/providers/registry";
import { read, SettingError, type Environment, type OnProblem } from "./setting-value";

const PER_ACCOUNT = `(?:${PROVIDERS.map(({ name }) => name).join("|")})_(?:SECRET_KEY|WEBHOOK_SECRET)(?:_\\w+)?`;
const OTHERS =
  "DATABASE_URL|BETTER_AUTH_SECRET|EVENTDESK_(?:AUTH_SECRET|OIDC_CLIENT_SECRET|ALERT_WEBHOOK_URL)";
const FILE_SETTING = new RegExp(`^(?:(${PER_ACCOUNT})|(${OTHERS}))_FILE$`, "i");
const PROBLEMS: Partial<Record<string, string>> = {
  ENOENT: "does not exist",
  EACCES: "Eventdesk's user may not read",
  EISDIR: "is a folder",
};

/** The settings with each `NAME_FILE` replaced by `NAME`. The secrets stay out of the process's own environment. */
export function withSecretFiles(env: Environment, onProblem: OnProblem): Environment {
  let resolved = env;
  for (const setting of Object.keys(env)) {
    const [, ofAccount, other] = FILE_SETTING.exec(setting) ?? [];
    const name = ofAccount ?? other;
    const path = name && env[setting]?.trim().replace(/^(["'])(.*)\1$/, "$2");
    // STRIPE_SECRET_KEY_FILE with a key in it is the account "stripe-file", as it always was.
    if (!path || (ofAccount && /^[\w,\s]+$/.test(path) && !existsSync(path))) continue;
    const others = Object.entries(resolved).filter(([own]) => own !== setting);
    resolved = Object.fromEntries(others);
    try {
      if (read(env, name))
        throw new SettingError(setting, `is set together with ${name}. Keep one of the two.`);
      resolved[name] = readSecret(setting, path);
    } catch (error) {
      onProblem(error as SettingError);
    }
  }
  return resolved;
}

// No message quotes the path, which may be the secret itself in the wrong setting.
function readSecret(setting: string, path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new SettingError(setting, `names a file that ${PROBLEMS[code] ?? `cannot be read (${code})`}.`);
  }
  const secret = new TextDecoder(detectEncoding(bytes)).decode(bytes).trim();
  if (secret) return secret;
  throw new SettingError(setting, "names a file that is empty.");
}
