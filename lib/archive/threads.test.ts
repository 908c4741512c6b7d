// Other tests run from source, where no thread is started. These run the threads' real bundles.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BroadcastChannel } from "node:worker_threads";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { buildThreads } from "@/bin/bundles.js";
import { ROOT } from "@/bin/prepare.js";
import { archiveDesk, DATABASES } from "@/e2e/support/archive-desk";
import { FROZEN_PAYLOADS, toDeskEvent } from "@/e2e/support/frozen-events";
import { filterOf } from "@/e2e/support/live-desk";
import { DeriveThreads } from "@/lib/archive/derive/derive-threads";
import { Splitter } from "@/lib/archive/import/splitter";
import { SearchThreads } from "@/lib/archive/search/search-threads";
import { searchesOnThisThread } from "@/lib/archive/search/searches";
import { databaseFailure } from "@/lib/db/failure";
import { sortKeysBetween } from "@/lib/db/sort-key";
import { stringifyJson } from "@/lib/model/json";

const ALL_TIME = sortKeysBetween(null, null);
let folder;

beforeAll(async () => {
  // Inside the project, where the threads find their packages.
  folder = mkdtempSync(join(ROOT, "node_modules/.threads-"));
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  await buildThreads(folder);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function searchThreads(db, file, limits) {
  const threads = new SearchThreads(db, join(folder, file), limits);
  onTestFinished(() => threads.close());
  return threads;
}

describe.each(DATABASES)("%s", (dialect) => {
  test("a search in a thread gives what it gives on this one, and sees what was stored a moment ago", async () => {
    const { db, store } = await archiveDesk(dialect);
    const [threads, here] = [searchThreads(db, "search-thread.js"), searchesOnThisThread(db)];
    const open = filterOf("q=c*");
    expect((await threads.run("countMatches", open, [])).total).toBe(0);
    await store.add(FROZEN_PAYLOADS.map(toDeskEvent), { fetched: false, order: "oldest-first" });
    for (const job of [
      ["findMatches", open, ALL_TIME, 20],
      ["countValues", open, "status", [["elsewhere"]]],
    ])
      expect(await threads.run(...job)).toEqual(await here.run(...job));
    const { total } = await threads.run("countMatches", open, []);
    expect([total, total > 20]).toEqual([(await here.run("countMatches", open, [])).total, true]);
  });

  test("a thread that cannot reach the database reports an outage, not a fault of ours", async () => {
    const { db } = await archiveDesk(dialect);
    const threads = searchThreads({ ...db, location: `${db.location}_gone` }, "search-thread.js");
    const error = await threads.run("countMatches", filterOf("q=team"), []).catch((thrown) => thrown);
    expect(databaseFailure(error)).toMatchObject({ outage: expect.any(String) });
  });
});

describe("lanes", () => {
  /** Threads in which a search for `slow*` or `held` lasts until it is given up. `started` names each job that began. */
  function heldThreads(deadlineMs = 60_000) {
    const channel = new BroadcastChannel(`started ${Math.random()}`);
    writeFileSync(
      join(folder, "held.js"),
      `import { setTimeout as sleep } from "node:timers/promises";
      export default async ({ input: [{ queries }], givenUp, location }) => {
        const word = queries[0][0].text;
        const channel = new BroadcastChannel(location);
        channel.postMessage(word);
        channel.close();
        while (/slow|held/.test(word) && !Atomics.load(givenUp, 0)) await sleep(5);
        return { result: word };
      };`,
    );
    const started = [];
    channel.onmessage = ({ data }) => started.push(data);
    onTestFinished(() => channel.close());
    const threads = searchThreads({ dialect: "sqlite", location: channel.name }, "held.js", {
      threads: 3,
      deadlineMs,
    });
    const ask = (name, q, signal = new AbortController().signal) =>
      threads.whileWanted(signal, () => threads.run(name, filterOf(`q=${q}`))).catch(({ code }) => code);
    return { ask, started };
  }

  test("slow searches leave a thread for counts, and counts leave one for pages", async () => {
    const { ask, started } = heldThreads();
    for (const q of ["slowa*", "slowb*", "slowc*"]) void ask("countMatches", q);
    expect(await ask("countMatches", "team")).toBe("team");
    for (const q of ["helda", "heldb", "heldc"]) void ask("countMatches", q);
    await expect.poll(() => started.toSorted(), { timeout: 30_000 }).toEqual(["helda", "slowa", "team"]);
    expect(await ask("findMatches", "ada")).toBe("ada");
  });

  test("a search stops when its caller has gone, and one that was still waiting never starts", async () => {
    const { ask, started } = heldThreads();
    const caller = new AbortController();
    const gone = ["slowa*", "slowb*"].map((q) => ask("countMatches", q, caller.signal));
    const next = ask("countMatches", "ada*");
    await expect.poll(() => started, { timeout: 30_000 }).toEqual(["slowa"]);
    caller.abort();
    expect(await Promise.all([...gone, next])).toEqual(["caller_gone", "caller_gone", "ada"]);
    expect(started).not.toContain("slowb");
  });

  test("a search that outlasts its deadline says so", async () => {
    expect(await heldThreads(50).ask("countMatches", "held")).toBe("search_too_slow");
  });
});

test("a thread reads a file's events as this one does, exact numbers and table cells included", async () => {
  const exact =
    '{"id":"evt_1","object":"event","type":"a.b","created":1700000000,"data":{"object":{"n":1.50}}}';
  const lines = [
    ...FROZEN_PAYLOADS.map((payload) => stringifyJson(payload)),
    exact,
    `7\t${exact}`,
    "{broken",
  ];
  const splitter = new Splitter();
  const pieces = [...splitter.push(Buffer.from(lines.join("\n"))), ...splitter.end()];
  const origin = { account: "own", mode: "test", context: null };
  const input = { pieces, origins: { stripe: origin, komoju: origin }, keys: [] };
  const threads = new DeriveThreads(1, join(folder, "derive-thread.js"));
  onTestFinished(() => threads.close());
  const read = await threads.run("readPieces", input, Infinity);
  expect(read).toEqual(await new DeriveThreads(1, null).run("readPieces", input, 0));
  expect(read.at(-2)[0].record.payloadJson).toBe(exact);
});
