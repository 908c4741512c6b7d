import { describe, expect, test } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { pass, START_MS, syncingDesks } from "@/e2e/support/syncing-desk";
import { komojuEvent } from "@/lib/demo/samples";
import { DAY_MS, HOUR_MS } from "@/lib/model/time/time-units";

const aged = (id, days) => komojuEvent({ id, createdMs: Date.now() - days * DAY_MS });

async function archiveOfThree(dialect) {
  const { provider, open } = await syncingDesks(dialect);
  provider.add("komoju", [aged("oldest", 50), aged("old", 10), aged("new", 0)]);
  let running;
  async function restart(days = "") {
    await running?.close();
    running = await open({ EVENTDESK_RETENTION_DAYS: days });
    await running.tick();
    return running;
  }
  await restart();
  return { provider, restart };
}

describe.each(DIALECTS)("on %s", (dialect) => {
  test("a new retention hides events at once, and deletes them after 24 hours whatever the restarts", async () => {
    const { restart } = await archiveOfThree(dialect);
    expect(await (await restart("5")).desk.status()).toMatchObject({
      events: { held: 1 },
      pendingDeletion: { events: 2, deleteAt: new Date(START_MS + DAY_MS).toISOString() },
    });
    pass(DAY_MS - 1);
    const { tick, heldIds, db } = await restart("5");
    expect(await heldIds()).toHaveLength(3);
    pass(1);
    await tick();
    expect(await heldIds()).toEqual(["new"]);
    const audit = await db.read.selectFrom("audit").select("subject").orderBy("id").execute();
    expect(audit.map(({ subject }) => subject)).toEqual([
      expect.stringContaining("2 events older than 5 days will be deleted on Mar 11, 2027"),
      "2 events older than 5 days",
    ]);
  });

  test("shortening it again starts the 24 hours again, for all that is hidden", async () => {
    const { restart } = await archiveOfThree(dialect);
    await restart("20");
    pass(23 * HOUR_MS);
    await restart("5");
    pass(23 * HOUR_MS);
    expect(await (await restart("5")).heldIds()).toHaveLength(3);
    expect((await (await restart("20")).list()).ids).toEqual(["new", "old"]);
  });

  test("undoing it brings back everything, with what arrived meanwhile and no gap", async () => {
    const { provider, restart } = await archiveOfThree(dialect);
    const short = await restart("1");
    provider.add("komoju", [aged("late", 2)]);
    pass(20 * HOUR_MS);
    await short.tick();
    expect(await short.heldIds()).toContain("late");
    const { list, statusOf } = await restart();
    expect(await list()).toMatchObject({ ids: ["new", "late", "old", "oldest"], warnings: [] });
    expect(await statusOf("komoju")).toMatchObject({ periods: [{ from: null }], gaps: [] });
  });
});
