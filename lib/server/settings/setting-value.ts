import { BlockList, isIP } from "node:net";
import { normalizeText } from "@/lib/model/text/typed-input";

export type Environment = Record<string, string | undefined>;

export class SettingError extends Error {
  constructor(name: string, problem: string) {
    super(`The setting ${name} ${problem}`);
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
