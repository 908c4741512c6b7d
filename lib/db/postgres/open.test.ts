import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { sql } from "kysely";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { serverFolder, startPostgres } from "@/bin/postgres.js";
import { DIALECTS, newPostgresDatabase } from "@/e2e/support/archive-desk";
import { databaseFailure } from "@/lib/db/failure";
import { openPostgres } from "./open";

/** "opens", or why not. */
const outcomeOf = (url) =>
  openPostgres(url).then(
    (db) => db.close().then(() => db.notice ?? "opens"),
    ({ message }) => message,
  );

/** A PostgreSQL that takes only TLS, with a certificate for localhost from an authority of its own. */
async function serverWithPrivateCertificate() {
  const { folder, user } = serverFolder();
  const openssl = (words) => execFileSync("openssl", words.split(" "), { cwd: folder, stdio: "ignore" });
  const make = "req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
  openssl(`${make} -subj /CN=authority -keyout ca.key -out ca.pem`);
  openssl(
    `${make} -subj /CN=db.example -addext subjectAltName=DNS:localhost -CA ca.pem -CAkey ca.key -keyout db.key -out db.pem`,
  );
  writeFileSync(join(folder, "hba"), "hostssl all all 127.0.0.1/32 trust\n");
  if (user.uid) chownSync(join(folder, "db.key"), user.uid, user.gid);
  const server = await startPostgres({
    ssl: "on",
    ssl_cert_file: join(folder, "db.pem"),
    ssl_key_file: join(folder, "db.key"),
    hba_file: join(folder, "hba"),
    fsync: "off",
  });
  onTestFinished(() => (server.remove(), rmSync(folder, { recursive: true })));
  return { url: server.url, authority: join(folder, "ca.pem") };
}

/** Passes bytes to a database until it is frozen, and from then on accepts connections but says nothing. */
async function freezable(url) {
  const [target, state, sockets] = [new URL(url), { frozen: false }, []];
  const server = createServer((client) => {
    const upstream = connect(Number(target.port), "127.0.0.1");
    sockets.push(client, upstream);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ])
      from
        .on("data", (bytes) => state.frozen || to.write(bytes))
        .on("error", () => {})
        .on("close", () => to.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => (sockets.forEach((socket) => socket.destroy()), void server.close()));
  return { state, url: url.replace(target.port, String(server.address().port)) };
}

describe.runIf(DIALECTS.includes("postgres"))("PostgreSQL", () => {
  test("a private certificate is refused with changes to the URL, and each of them works", async () => {
    const { url, authority } = await serverWithPrivateCertificate();
    const byName = url.replace("127.0.0.1", "localhost");
    expect(await outcomeOf(url)).toContain("Add sslmode=verify-full to the URL");
    for (const mode of ["require", "prefer", "verify-full"])
      expect(await outcomeOf(`${url}?sslmode=${mode}`)).toMatch(
        /authority.*Add sslrootcert=.*set sslmode=no-verify/,
      );
    expect(await outcomeOf(`${url}?sslmode=no-verify`)).toBe("opens");
    expect(await outcomeOf(`${byName}?sslmode=require&sslrootcert=${authority}`)).toBe("opens");

    expect(await outcomeOf(`${url}?sslmode=require&sslrootcert=${authority}`)).toMatch(
      /another host name.*set sslmode=verify-ca&uselibpqcompat=true/,
    );
    expect(await outcomeOf(`${url}?sslmode=verify-ca&uselibpqcompat=true&sslrootcert=${authority}`)).toBe(
      "opens",
    );
  });

  test("a server without TLS is refused under sslmode=prefer, and the advised change works", async () => {
    const url = await newPostgresDatabase();
    expect(await outcomeOf(`${url}?sslmode=prefer`)).toMatch(/does not offer TLS.*set sslmode=disable/);
    expect(await outcomeOf(`${url}?sslmode=disable`)).toBe("opens");
  });

  test("a database that is not UTF-8 is named, and still opens if it is in use already", async () => {
    const url = await newPostgresDatabase("postgres", "encoding 'LATIN1' template template0");
    expect(await outcomeOf(url)).toMatch(/^its encoding is LATIN1.*createdb --encoding UTF8/);
    const client = await new pg.Client(url).connect();
    await client
      .query("create table schema_version (version integer primary key)")
      .finally(() => client.end());
    expect(await outcomeOf(url)).toMatch(/^The database's encoding is LATIN1/);
  });

  test("a frozen database fails its statements as an outage, while a slow one is left to finish", async () => {
    const { state, url } = await freezable(await newPostgresDatabase());
    const db = await openPostgres(url, { suspectAfterMs: 100, answerWithinMs: 4000 });
    onTestFinished(() => db.close());
    const sleepFor = (seconds, own = db.read) => sql`select pg_sleep(${seconds})`.execute(own);
    await expect(sleepFor(0.5)).resolves.toBeDefined();

    state.frozen = true;
    const failures = await Promise.all(
      [sleepFor(0), sleepFor(0), db.write((tx) => sleepFor(0, tx))].map((asked) =>
        asked.catch(databaseFailure),
      ),
    );
    expect(failures.map(({ outage }) => outage)).toEqual(Array(3).fill("it does not answer"));
    state.frozen = false;
    await expect(db.write((tx) => sleepFor(0, tx))).resolves.toBeDefined();
  });
});
