import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onPath } from "./on-path.js";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of PostgreSQL's server programs, if this machine has them. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN, version, "bin")),
    ...(process.env.PATH ?? "").split(delimiter),
  ];
  return folders.find((folder) =>
    ["initdb", "pg_ctl", "postgres"].every((name) => existsSync(join(folder, name))),
  );
}

/** A throwaway PostgreSQL on a free loopback port, for tests and benchmarks, with its defaults but for `settings`. */
export async function startPostgres(settings = {}) {
  const programs = findPostgres();
  if (!programs) throw new Error("PostgreSQL is not installed.");
  const { folder, user } = serverFolder();
  const run = (name, ...args) =>
    execFileSync(join(programs, name), ["-D", folder, ...args], { ...user, cwd: folder, stdio: "ignore" });

  const port = await freePort();
  const changes = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`);
  const options = [`-p ${port} -h 127.0.0.1 -k ''`, ...changes].join(" ");
  const start = () => void run("pg_ctl", "start", "-w", "-l", "log", "-o", options);
  const stop = () => void run("pg_ctl", "stop", "-w", "-m", "immediate");
  run("initdb", "-U", "eventdesk", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
  start();
  return {
    url: `postgres://eventdesk@127.0.0.1:${port}/postgres`,
    start,
    /** As a crash would. */
    stop,
    remove() {
      if (existsSync(join(folder, "postmaster.pid"))) stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** A new folder, and whom to run its server as, since PostgreSQL and PgBouncer refuse to run as root. */
export function serverFolder() {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-postgres-"));
  const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  return { folder, user };
}

export function findPgBouncer() {
  return findPostgres() && onPath("pgbouncer", ["/usr/sbin"]);
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
