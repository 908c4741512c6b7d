import { existsSync, readFileSync } from "node:fs";
import { parse } from "dotenv";
import { detectEncoding } from "@/lib/archive/import/encoding";
import type { Environment } from "@/lib/server/settings/setting-value";

/** Adds a file's settings to those not set already. Notepad and PowerShell add marks and write UTF-16. */
export function loadEnvFile(file: string, env: Environment): void {
  if (!existsSync(file)) return;
  const bytes = readFileSync(file);
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  for (const [name, value] of Object.entries(parse(text.normalize("NFKC")))) env[name] ??= value;
}
