import fc from "fast-check";
import { expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { removeEvents } from "@/lib/archive/write/remove";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import { v1Event } from "@/lib/demo/samples";

const HOUR_MS = 3_600_000;
const START_MS = Date.UTC(2026, 0, 1);
const REASONS = ["expired_card", "Expired card", "zero\0byte", "残高不足", null];

test.each(DIALECTS)(
  "%s: whole days and loose ends add up to a count of the events themselves",
  async (dialect) => {
    const desk = await archiveDesk(dialect);
    await markBackfilled(desk);
    const { db, store, reader } = desk;
    const charges = Array.from({ length: 120 }, (_, hour) => ({
      ms: START_MS + hour * HOUR_MS,
      type: hour % 3 ? "charge.failed" : "charge.updated",
      reason: REASONS[hour % REASONS.length],
    }));
    const events = charges.map(({ ms, type, reason }, nth) =>
      deskEvent(
        "stripe-v1",
        v1Event({ type, createdMs: ms, object: { id: `ch_${nth}`, object: "charge", failure_code: reason } }),
      ),
    );
    await store.add(events, { fetched: false, order: "oldest-first" });
    // A better copy replaces some, which must not count them twice.
    await store.add(events.slice(30, 70), { fetched: true, order: "oldest-first" });

    await fc.assert(
      fc.asyncProperty(
        fc.nat(60),
        fc.nat(90),
        fc.constantFrom("*", "charge.failed"),
        async (start, hours, type) => {
          const [fromMs, toMs] = [START_MS + start * HOUR_MS, START_MS + (start + hours + 1) * HOUR_MS];
          const own = charges.filter(
            (c) => c.reason && c.ms >= fromMs && c.ms < toMs && ["*", c.type].includes(type),
          );
          const count = (...spellings) => own.filter(({ reason }) => spellings.includes(reason)).length;
          const expected = [count("expired_card", "Expired card"), count("zero\0byte"), count("残高不足")];
          const times = `from=${new Date(fromMs).toISOString()}&to=${new Date(toMs).toISOString()}`;
          const { values, total } = await reader.values(filterOf(`type=${type}&${times}`), "reason");
          expect(values.map((value) => value.count)).toEqual(expected.filter(Boolean).sort((a, b) => b - a));
          expect(total).toBe(own.length);
        },
      ),
      { numRuns: 25 },
    );

    const stored = await db.read.selectFrom("events").select(sortKeyText()).execute();
    await db.write((tx) => removeEvents(db, tx, toSortKeys(stored)));
    expect(await db.read.selectFrom("field_counts").selectAll().execute()).toEqual([]);
  },
);
