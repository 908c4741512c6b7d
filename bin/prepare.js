// Runs before anything is installed, so it may use only what Node brings.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const BUILD_INPUTS = [
  "app",
  "components",
  "lib",
  "docs/openapi.json",
  "proxy.ts",
  "next.config.js",
  "package-lock.json",
  "bin/build.js",
  "bin/bundles.js",
];
const BUILD_STAMP = join(ROOT, ".next/eventdesk-built");
/** Is there from when the packages are fetched until their install scripts have run. */
const SCRIPTS_PENDING = join(ROOT, "node_modules/.eventdesk-scripts-pending");

function spawnOptions(command, { env = {}, stdout = "inherit" } = {}) {
  return {
    cwd: ROOT,
    stdio: ["inherit", stdout, "inherit"],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env },
    shell: process.platform === "win32" && command === "npm",
  };
}

/** Runs a program in the project's folder, and exits as it did if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, spawnOptions(command, options));
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

async function succeeds(command, args, env) {
  const [status] = await once(spawn(command, args, spawnOptions(command, { env })), "close");
  return status === 0;
}

/** Runs a script from an installed package. */
export function runPackage(script, args, env) {
  run(process.execPath, [join(ROOT, "node_modules", script), ...args], { env });
}

/** An installed package has its build, and no source to make one from. */
export function isClone() {
  return existsSync(join(ROOT, "lib"));
}

export function installIfNeeded() {
  if (!isInstalled()) install();
}

/** Where SQLite has to be compiled, that takes minutes on one core, so the build runs meanwhile on another. */
export async function installAndBuildIfNeeded() {
  if (isInstalled()) return buildIfNeeded();
  install("--ignore-scripts");
  writeFileSync(SCRIPTS_PENDING, "");
  const succeeded = await Promise.all([
    succeeds("npm", ["rebuild"]),
    succeeds(process.execPath, ["bin/build.js"], { BUILD_DURING_INSTALL: "1" }),
  ]);
  if (succeeded[0]) rmSync(SCRIPTS_PENDING);
  if (succeeded.includes(false)) process.exit(1);
}

function install(...flags) {
  console.log("Installing Eventdesk's packages. This happens once.");
  // Under `npm pack --dry-run`, this npm would inherit that flag.
  run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund", "--dry-run=false", ...flags]);
}

export function buildIfNeeded() {
  const built =
    readIfThere(BUILD_STAMP) === fingerprint(BUILD_INPUTS) && existsSync(join(ROOT, "dist/cli.js"));
  if (built) return;
  console.log("Building Eventdesk. This happens once after each change.");
  run(process.execPath, [join(ROOT, "bin/build.js")]);
}

/** Call before a build. Calling what it returns records that the build succeeded. */
export function beginBuild() {
  const sources = fingerprint(BUILD_INPUTS);
  return () => writeFileSync(BUILD_STAMP, sources);
}

// npm writes its record of what is installed last, so an install that was cut short does not count.
function isInstalled() {
  if (existsSync(SCRIPTS_PENDING) && !process.env.BUILD_DURING_INSTALL) return false;
  const installed =
    JSON.parse(readIfThere(join(ROOT, "node_modules/.package-lock.json")) ?? "{}").packages ?? {};
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  return Object.entries(packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

function readIfThere(file) {
  return existsSync(file) ? readFileSync(file, "utf8") : null;
}

function fingerprint(paths) {
  const hash = createHash("sha256");
  const add = (path) => {
    const full = join(ROOT, path);
    if (statSync(full).isDirectory())
      readdirSync(full)
        .sort()
        .forEach((name) => add(`${path}/${name}`));
    else if (!/\.test\.tsx?$/.test(path)) hash.update(path).update(readFileSync(full));
  };
  paths.forEach(add);
  return hash.digest("hex");
}
