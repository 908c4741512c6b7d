import { BlockList, isIP } from "node:net";
import { normalizeText } from "@/lib/model/text/typed-input";

export type Environment = Record<string, string | undefined>;

export class SettingError extends Error {
  constructor(name: string, problem: string) {
    super(`The setting ${name} ${problem}`);
  }
}

/** Told of each bad setting. If it returns, reading goes on as if that setting were left out. */
export type OnProblem = (problem: SettingError) => void;

export const stopAtFirst: OnProblem = (problem) => {
  throw problem;
};

/** What reading gives, or undefined once its problem has been told. */
export function attempt<Value>(onProblem: OnProblem, reading: () => Value): Value | undefined {
  try {
    return reading();
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    onProblem(error);
    return undefined;
  }
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const version = isIP(host);
  return version ? LOOPBACK.check(host, version === 6 ? "ipv6" : "ipv4") : host === "localhost";
}

/** Blank counts as not set. Stray spaces and quotes, which pasting and some env-file readers leave, are dropped. */
export function read(env: Environment, name: string): string | null {
  return normalizeText(env[name] ?? "").replace(/^["'“‘]\s*(.*?)\s*["'”’]$/, "$1") || null;
}

export function readOrigin(env: Environment, name: string): string | null {
  const text = read(env, name);
  if (!text) return null;
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new SettingError(name, "must be an origin such as https://example.com, with no path or password.");
}
