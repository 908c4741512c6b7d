import { spawn } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { findPgBouncer, freePort, serverFolder } from "../../bin/postgres.js";

/** PgBouncer in transaction mode and otherwise at its defaults, in front of a throwaway PostgreSQL. */
export async function startPgBouncer(postgresUrl: string) {
  const { folder, user } = serverFolder();
  const [url, port] = [new URL(postgresUrl), await freePort()];
  writeFileSync(join(folder, "users"), `"${url.username}" ""\n`);
  const lines = [
    "[databases]",
    `* = host=127.0.0.1 port=${url.port}`,
    "[pgbouncer]",
    "pool_mode = transaction",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = trust",
    "auth_file = users",
    // Each test has a database of its own, whose idle connections would soon be all that PostgreSQL allows.
    "server_idle_timeout = 1",
  ];
  writeFileSync(join(folder, "pgbouncer.ini"), lines.join("\n"));
  const child = spawn(findPgBouncer(), ["pgbouncer.ini"], {
    ...user,
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  await new Promise((resolve, reject) => {
    createInterface(child.stderr).on("line", (line) => line.includes("process up") && resolve(null));
    child.once("exit", () => reject(new Error("PgBouncer did not start.")));
  });
  url.port = String(port);
  return {
    url: url.href,
    remove() {
      child.kill("SIGKILL");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
