import { describe, expect, onTestFinished, test } from "vitest";
import { deskEvent, DIALECTS } from "@/e2e/support/archive-desk";
import { startChatServer } from "@/e2e/support/chat-server";
import { pass, syncingDesks } from "@/e2e/support/syncing-desk";
import { rebuildAll } from "@/lib/archive/derive/rebuild";
import { erase, planErasure } from "@/lib/archive/erase/erase";
import { v1Event, v2Event } from "@/lib/demo/samples";

const failed = (amount, more = {}) =>
  v1Event({
    type: "charge.failed",
    object: { id: `ch_${amount}`, object: "charge", status: "failed", amount, currency: "usd", ...more },
  });

async function alertingDesk(dialect, query, history = []) {
  const { provider, open } = await syncingDesks(dialect);
  const chat = await startChatServer();
  onTestFinished(chat.close);
  const settings = { EVENTDESK_ALERT_WEBHOOK_URL: chat.url, EVENTDESK_URL: "https://desk.example.com" };
  const instances = [await open(settings), await open(settings)];
  const [{ desk, sync, db }] = instances;
  const { id } = await desk.team.views.add({ name: "Watched", page: "events", query });
  await desk.team.views.change(String(id), { alerts: true });
  provider.add("stripe-v1", history);
  await sync();
  return {
    ...{ provider, chat, desk, sync, db },
    hook: (...events) =>
      Promise.all(
        events.map((event) =>
          desk.archive.webhooks.add(deskEvent(event.data ? "stripe-v1" : "stripe-v2", event)),
        ),
      ),
    /** The messages that both instances send once this long has passed. */
    async sentAfter(ms = 11_000) {
      pass(ms);
      await Promise.all(instances.map((own) => own.desk.team.sender.tick()));
      return chat.accepted.splice(0);
    },
  };
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("a view's new matches are sent once, a burst as one message, and history and a rebuild never", async () => {
    const query = "type=charge.failed&where=amount>500";
    const { provider, hook, sync, db, desk, sentAfter } = await alertingDesk(dialect, query, [
      failed(90_000),
    ]);
    await desk.archive.store.add([deskEvent("stripe-v1", failed(80_000))], {
      fetched: false,
      order: "newest-first",
      imported: true,
    });
    expect(await sentAfter()).toEqual([]);

    const burst = Array.from({ length: 12 }, (_, nth) => failed(60_000 + nth));
    await hook(...burst.slice(0, 6), failed(50_000));
    expect(await sentAfter(5000)).toEqual([]);
    provider.add("stripe-v1", burst);
    await sync();
    const [message, another] = await sentAfter();
    expect([message.split("\n")[0], message.split("\n").length, another]).toEqual([
      "*12 new events* in the view `Watched`",
      12,
      undefined,
    ]);
    expect(message).toMatch(
      /\$600\.\d\d` · test mode · <https:\/\/desk\.example\.com\/events\/evt_\w+\|Open>[^]*See the other 2/,
    );

    await hook(...burst);
    await rebuildAll(db);
    await sync();
    expect(await sentAfter()).toEqual([]);
  });

  test("a dispute comes with its deadline, and is tried again if the chat is down", async () => {
    const { hook, chat, desk, sentAfter } = await alertingDesk(
      dialect,
      "type=charge.dispute.created&latest=true",
    );
    const dispute = {
      id: "du_1",
      object: "dispute",
      amount: 4900,
      currency: "usd",
      evidence_details: { due_by: Date.UTC(2027, 3, 1) / 1000 },
    };
    await hook(v1Event({ type: "charge.dispute.created", object: dispute }));
    chat.failures.push(500);
    expect([await sentAfter(), await desk.team.countWaitingAlerts()]).toEqual([[], 1]);
    expect(await sentAfter()).toEqual([expect.stringMatching(/\$49\.00` · due .*Apr.*2027/)]);
  });
});

test("a thin event alerts when its details come, and a customer who is erased meanwhile does not", async () => {
  const { provider, hook, sync, db, chat, sentAfter } = await alertingDesk("sqlite", "");
  const thin = v2Event();
  await hook(thin);
  expect(await sentAfter()).toEqual([]);
  provider.add("stripe-v2", [thin]);
  await sync();
  expect(await sentAfter()).toEqual([expect.stringContaining(thin.id)]);

  await hook(failed(100, { customer: "cus_Ada1" }));
  chat.failures.push(500);
  await sentAfter();
  await erase(db, await planErasure(db, { id: "cus_Ada1" }));
  expect([await sentAfter(), chat.paths.length]).toEqual([[], 2]);
});

test.each(["customer=zed@example.org", "q=zed", "where=metadata.buyer:zed"])(
  "the filter %s stays out of the chat",
  async (query) => {
    const { hook, sentAfter } = await alertingDesk("sqlite", query);
    const own = { billing_details: { email: "zed@example.org", name: "Zed" }, metadata: { buyer: "zed" } };
    await hook(...Array.from({ length: 12 }, (_, nth) => failed(100 + nth, own)));
    const [message] = await sentAfter();
    expect(message).toContain("see the other 2");
    expect(message).not.toMatch(/\bzed\b|3Azed/i);
  },
);

test("a view that could never alert says why", async () => {
  const { desk } = await alertingDesk("sqlite", "");
  const refusal = async (own, page, query) => {
    const { id } = await own.team.views.add({ name: `${page} ${query}`, page, query });
    return own.team.views.change(String(id), { alerts: true }).catch(({ message }) => message);
  };
  expect(await refusal(desk, "meter-errors", "")).toContain("Only a view of events");
  expect(await refusal(desk, "events", "to=2020-01-01")).toContain("ends in the past");
  expect(await refusal(desk, "events", "delivery_success=false")).toContain("only the provider knows");
  expect((await desk.team.views.list()).filter(({ alerts }) => alerts).map(({ name }) => name)).toEqual([
    "Watched",
  ]);
  expect(await refusal((await (await syncingDesks()).open()).desk, "events", "")).toContain(
    "EVENTDESK_ALERT_WEBHOOK_URL",
  );
});
