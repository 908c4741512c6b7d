import { describe, expect, test, vi } from "vitest";
import { archiveDesk, deskEvent, DIALECTS } from "@/e2e/support/archive-desk";
import { v1Event } from "@/lib/demo/samples";
import { SharedCommits } from "./shared-commits";
import { EventStore } from "./store";

const eventsNamed = (...ids) => ids.map((id) => deskEvent("stripe-v1", v1Event({ id, createdMs: 1.7e12 })));
const idsIn = async (db) =>
  (await db.read.selectFrom("events").select("id").orderBy("sort_key").execute()).map(({ id }) => id);
const outcomesOf = async (adding) => (await Promise.allSettled(adding)).map(({ status }) => status);

describe.each(DIALECTS)("%s", (dialect) => {
  test("webhooks that arrive together share one commit, in their order, and each is readable once answered", async () => {
    const { db, store, open } = await archiveDesk(dialect);
    const [other, write] = [await open(), vi.spyOn(db, "write")];
    const commits = new SharedCommits(store);
    await Promise.all(
      eventsNamed("evt_c", "evt_a", "evt_c", "evt_b").map(async (event) => {
        await commits.add(event);
        expect(await idsIn(other)).toContain(event.row.id);
      }),
    );
    expect([await idsIn(other), write.mock.calls.length]).toEqual([["evt_c", "evt_a", "evt_b"], 1]);
  });

  test("an event that the database refuses does not fail its neighbours", async () => {
    const { db } = await archiveDesk(dialect);
    const store = new EventStore(db);
    const commits = new SharedCommits({
      addRecords: (records, delivery) =>
        store.addRecords(
          records.map((record) => (record.row.id === "evt_bad" ? { ...record, payloadJson: null } : record)),
          delivery,
        ),
    });
    const adding = eventsNamed("evt_a", "evt_bad", "evt_b").map((event) => commits.add(event));
    expect(await outcomesOf(adding)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    expect(await idsIn(db)).toEqual(["evt_a", "evt_b"]);
  });
});

test("in an outage all fail after one try, and later ones are stored", async () => {
  const addRecords = vi.fn().mockRejectedValueOnce(Object.assign(new Error("full"), { code: "SQLITE_FULL" }));
  const commits = new SharedCommits({ addRecords });
  const adding = eventsNamed("evt_a", "evt_b").map((event) => commits.add(event));
  expect([await outcomesOf(adding), addRecords.mock.calls.length]).toEqual([["rejected", "rejected"], 1]);
  await expect(commits.add(eventsNamed("evt_c")[0])).resolves.toBeUndefined();
});
