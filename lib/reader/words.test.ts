import { expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { QUOTED_EVENTS, QUOTED_SEARCHES } from "@/e2e/support/quoted-events";

test.each(DIALECTS)("the provider and %s find the same by what people quote", async (dialect) => {
  const desk = await archiveDesk(dialect);
  for (const [source, payload] of QUOTED_EVENTS) desk.provider.add(source, [payload]);
  await desk.store.add(
    QUOTED_EVENTS.map(([source, payload]) => deskEvent(source, payload)),
    { fetched: true, order: "newest-first" },
  );
  await markBackfilled(desk);

  for (const reader of [desk.live, desk.reader]) {
    const found = [];
    for (const [q] of QUOTED_SEARCHES) {
      const filter = filterOf(new URLSearchParams({ q }).toString());
      const { data } = await reader.list(filter, { limit: 50, cursor: null });
      found.push([q, data.map(({ id }) => id.replace("evt_", "")).join(" ")]);
    }
    expect(found).toEqual(QUOTED_SEARCHES);
  }
});
