import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { LAUNCHER } from "./app";

/** Runs `eventdesk` in a folder with only these settings, and `input` on its standard input. */
export async function runCommand(
  folder: string,
  settings: Record<string, string>,
  words: string[],
  input = "",
) {
  const child = spawn(process.execPath, [LAUNCHER, ...words], {
    cwd: folder,
    env: { PATH: process.env.PATH, NODE_ENV: "production", ...settings },
  });
  child.stdin.end(input);
  const [out, errors, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { code, out, errors };
}
