import { describe, expect, onTestFinished, test, vi } from "vitest";
import { accessDesk } from "@/e2e/support/access-desk";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { namePattern } from "@/lib/model/text/name-pattern";
import { eraseFromAudit } from "./audit-log";

const [ADA, MEI] = [
  { id: "a", name: "Ada" },
  { id: "m", name: "Mei" },
];
const subjects = ({ data }) => data.map(({ subject }) => subject);

describe.each(DIALECTS)("%s", (dialect) => {
  test("pages newest first, and filters by person, action, text and time", async () => {
    const { audit, entries } = await accessDesk(dialect);
    await audit.record(ADA, "event.opened", "evt_1");
    await audit.record(MEI, "event.opened", "evtX1");
    await audit.record(MEI, "export.events", "q=100%\0");

    const first = await entries("limit=2");
    expect(subjects(first)).toEqual(["q=100% ", "evtX1"]);
    expect(await entries(`limit=1&cursor=${first.nextCursor}`)).toMatchObject({
      data: [{ actor: ADA }],
      nextCursor: null,
    });
    expect(subjects(await entries("person=m&action=event.opened&from=1h"))).toEqual(["evtX1"]);
    expect(subjects(await entries("q=EVT_1"))).toEqual(["evt_1"]);
    expect(subjects(await entries("q=%25"))).toEqual(["q=100% "]);
    expect(subjects(await entries("to=1h"))).toEqual([]);
  });

  test("an erasure takes out the customer's names, and no one else's", async () => {
    const { audit, entries, db } = await accessDesk(dialect);
    for (const subject of ["cus_1", "cus_12", "q=Bo@example.org & type=a", "q=jimbo@example.org"]) {
      await audit.record(ADA, "export.events", subject);
    }
    await eraseFromAudit(db, namePattern(["cus_1", "bo@example.org"]));
    expect(subjects(await entries())).toEqual([
      "q=jimbo@example.org",
      "q=(erased) & type=a",
      "cus_12",
      "(erased)",
    ]);
  });
});

test("folds a person's repeated opens for five minutes, but never an export or an open after a prefetch", async () => {
  const { audit, entries } = await accessDesk();
  onTestFinished(() => void vi.useRealTimers());
  for (const action of [
    "event.prefetched",
    "event.opened",
    "event.opened",
    "export.payload",
    "export.payload",
  ]) {
    await audit.record(ADA, action, "evt_1");
  }
  await audit.record(MEI, "event.opened", "evt_1");
  vi.setSystemTime(Date.now() + 300_000);
  await audit.record(ADA, "event.opened", "evt_1");
  expect((await entries()).data.map(({ actor, action }) => `${actor.id} ${action}`).reverse()).toEqual([
    "a event.prefetched",
    "a event.opened",
    "a export.payload",
    "a export.payload",
    "m event.opened",
    "a event.opened",
  ]);
});

test("a write that fails is reported, not thrown, and not folded into", async () => {
  const { audit, entries, db, faults } = await accessDesk();
  await db.writer.schema.alterTable("audit").renameTo("away").execute();
  await audit.record(ADA, "event.opened", "evt_1");
  expect(faults).toHaveLength(1);
  await db.writer.schema.alterTable("away").renameTo("audit").execute();
  await audit.record(ADA, "event.opened", "evt_1");
  expect(subjects(await entries())).toEqual(["evt_1"]);
});
