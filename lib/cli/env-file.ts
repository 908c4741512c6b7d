import { existsSync, readFileSync } from "node:fs";
import { parse } from "dotenv";
import type { Environment } from "@/lib/server/settings";

/** Adds a file's settings to those not set already. Notepad and PowerShell add marks and write UTF-16. */
export function loadEnvFile(file: string, env: Environment): void {
  if (!existsSync(file)) return;
  const bytes = readFileSync(file);
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  for (const [name, value] of Object.entries(parse(text.normalize("NFKC")))) env[name] ??= value;
}

/** By the byte-order mark or, for text that starts with a Latin character, by where its zero byte falls. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}
