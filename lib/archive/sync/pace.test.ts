import { sum } from "es-toolkit";
import { expect, test } from "vitest";
import { pass, syncingDesks } from "@/e2e/support/syncing-desk";
import { v1Event } from "@/lib/demo/samples";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { paceOf, spend } from "./pace";
import { webhookSignal } from "./signals";

const [FOLLOWING, LOOKING, NOBODY] = [5000, 30_000, 15 * MINUTE_MS];
const isAtWork = (ms) =>
  Math.floor(ms / DAY_MS) % 7 < 5 && ms % DAY_MS >= 9 * HOUR_MS && ms % DAY_MS < 17 * HOUR_MS;

/** Two months of an account's two lists, in steps of five seconds. The first poll of each day takes some more pages. */
function simulate(budget, wantedAt, hasWebhooks = false) {
  let [ledger, lastMs] = [{ budget, owed: 0, atMs: 0 }, -Infinity];
  const [readsByDay, waits] = [Array(60).fill(0), { watched: 0, unwatched: 0 }];
  for (let ms = 0; ms < 60 * DAY_MS; ms += FOLLOWING) {
    const wantedMs = wantedAt(ms);
    if (ms - lastMs < paceOf(wantedMs, { ledger, lists: 2, hasWebhooks }, ms).everyMs) continue;
    const day = Math.floor(ms / DAY_MS);
    const reads = readsByDay[day] === 0 ? 5 : 2;
    const who = wantedMs < NOBODY && wantedAt(lastMs) < NOBODY ? "watched" : "unwatched";
    if (ms > 0) waits[who] = Math.max(waits[who], ms - lastMs);
    [ledger, lastMs] = [spend(ledger, reads, ms), ms];
    readsByDay[day] += reads;
  }
  const mostIn30Days = Math.max(...readsByDay.map((_, day) => sum(readsByDay.slice(day, day + 30))));
  return { mostIn30Days, fewestInADay: Math.min(...readsByDay), waits };
}

test.each([
  ["nobody looks", () => NOBODY],
  ["someone looks all through each working day", (ms) => (isAtWork(ms) ? LOOKING : NOBODY)],
  ["someone follows day and night", () => FOLLOWING],
])(
  "a small account keeps within 5,000 reads in any 30 days, and is synced on each of them, when %s",
  (_, wantedAt) => {
    const { mostIn30Days, fewestInADay, waits } = simulate(5000, wantedAt);
    expect(mostIn30Days).toBeLessThanOrEqual(5000);
    expect(mostIn30Days).toBeGreaterThan(3500);
    expect(fewestInADay).toBeGreaterThanOrEqual(48);
    expect(waits.watched).toBeLessThan(50 * MINUTE_MS);
    expect(waits.unwatched).toBeLessThanOrEqual(HOUR_MS);
  },
);

test("an account with 1,000 payments a month is never slowed for people who look, and webhooks save most of its reads", () => {
  const working = (ms) => (isAtWork(ms) ? LOOKING : NOBODY);
  const [polled, helped] = [simulate(250_000, working), simulate(250_000, working, true)];
  expect(polled.waits).toEqual({ watched: LOOKING, unwatched: NOBODY });
  expect(helped.mostIn30Days).toBeLessThan(polled.mostIn30Days / 4);
});

test("the budget is half of the allowance that the payments held earn, unless the settings name one", async () => {
  const { provider, open } = await syncingDesks();
  provider.add(
    "stripe-v1",
    Array.from({ length: 30 }, () => v1Event({ type: "charge.succeeded" })),
  );
  const first = await open();
  expect((await first.statusOf("stripe-v1")).readBudget).toBe(5000);
  await first.tick();
  await first.tick();
  expect((await first.desk.status()).sources.map(({ readBudget }) => readBudget)).toEqual([7500, 7500, null]);
  expect((await first.statusOf("stripe-v1")).reads.allowance).toBe(15_000);
  expect((await (await open({ STRIPE_READ_BUDGET: "20,000" })).statusOf("stripe-v2")).readBudget).toBe(
    20_000,
  );
});

test("a spent budget stops polls across a restart and says so, but never a person's look-up or sync", async () => {
  const { provider, open, takeRequests } = await syncingDesks();
  const first = await open({ STRIPE_READ_BUDGET: "10" });
  await first.tick();
  await first.tick();
  await first.close();
  const { desk, tick, sync, statusOf, heldIds } = await open({ STRIPE_READ_BUDGET: "10" });
  pass(HOUR_MS);
  provider.add("stripe-v1", [v1Event({ id: "evt_1New" })]);
  takeRequests();
  await tick();
  expect(takeRequests("stripe-v1")).toEqual([]);
  expect((await statusOf("stripe-v1")).slowed).toEqual({ cause: "budget", everySeconds: null });
  expect((await statusOf("komoju")).slowed).toBeNull();
  expect((await desk.events.get("evt_1New", {})).id).toBe("evt_1New");
  await sync();
  expect(await heldIds()).toEqual(["evt_1New"]);
});

test("polls slow down while webhooks bring everything, until one finds an event that they missed", async () => {
  const { provider, open } = await syncingDesks();
  const { desk, tick, statusOf } = await open();
  const { syncer } = desk.archive;
  async function slowedAfter(ms) {
    pass(ms);
    syncer.signals.mark(webhookSignal("stripe", "stripe-v1"));
    syncer.notice("looking");
    await tick();
    return (await statusOf("stripe-v1")).slowed;
  }
  await tick();
  expect(await slowedAfter(30 * MINUTE_MS)).toBeNull();
  expect(await slowedAfter(31 * MINUTE_MS)).toEqual({ cause: "webhooks", everySeconds: 300 });
  expect((await statusOf("stripe-v2")).slowed).toBeNull();
  provider.add("stripe-v1", [v1Event()]);
  expect(await slowedAfter(5 * MINUTE_MS)).toBeNull();
});
