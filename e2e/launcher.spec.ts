import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { v1Event } from "@/lib/demo/samples";
import { LAUNCHER, settingsFor, startApp } from "./support/app";
import { runCommand } from "./support/command";
import { expect, test } from "./support/fixtures";

test("--help lists the commands, and a mistyped one is named", async () => {
  const run = (...words: string[]) => runCommand(test.info().outputPath(), {}, words);
  expect((await run("--help")).out).toMatch(/--port[^]*doctor[^]*import[^]*erase[^]*backup[^]*user/);
  expect((await run("--version")).out).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await run("docter")).toMatchObject({
    code: 1,
    errors: expect.stringContaining("Did you mean doctor?"),
  });
});

test("--port wins over PORT", async ({ demo }) => {
  const app = await startApp(
    { PORT: new URL(demo.url).port },
    { command: [process.execPath, LAUNCHER, "--port", "0"] },
  );
  expect((await fetch(`${app.url}/api/health`).finally(app.stop)).status).toBe(200);
});

test("a script is the same whether or not it is sent compressed", async ({ request }) => {
  const [path] = /\/_next\/static\/[^"]+\.js/.exec(await (await request.get("/events")).text());
  const [packed, plain] = await Promise.all(
    ["gzip", "identity"].map((encoding) => request.get(path, { headers: { "accept-encoding": encoding } })),
  );
  expect([packed.headers()["content-encoding"], plain.headers()["content-encoding"]]).toEqual([
    "gzip",
    undefined,
  ]);
  expect(await packed.text()).toBe(await plain.text());
});

test("SIGTERM lets a request in flight finish", async ({ provider }) => {
  const app = await startApp({ ...settingsFor(provider), EVENTDESK_ARCHIVE: "off" });
  provider.add("stripe-v1", [v1Event({ id: "evt_slow" })]);
  provider.inject({ kind: "hang" });
  const answer = fetch(`${app.url}/api/events?source=stripe-v1`).then((response) => response.json());
  await expect.poll(() => provider.requests.length).toBeGreaterThan(0);

  const stopped = app.stop("SIGTERM");
  await expect
    .poll(() =>
      fetch(`${app.url}/api/health`).then(
        () => "open",
        () => "closed",
      ),
    )
    .toBe("closed");
  provider.clearFaults();
  expect((await answer).data).toMatchObject([{ id: "evt_slow" }]);
  await stopped;
});

test("SIGTERM to npm start stops the server too", async () => {
  // In a folder of its own, since the checkout may have a .env with real keys.
  const keptFolder = test.info().outputPath();
  writeFileSync(
    join(keptFolder, "package.json"),
    JSON.stringify({ scripts: { start: `node "${LAUNCHER}"` } }),
  );
  const app = await startApp(
    { npm_config_update_notifier: "false" },
    { keptFolder, command: ["npm", "start"] },
  );
  // This waits for every process that holds the output.
  await app.stop("SIGTERM");
  await expect(fetch(`${app.url}/api/health`)).rejects.toThrow();
});
