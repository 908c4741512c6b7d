import { describe, expect, onTestFinished, test } from "vitest";
import { deskEvent, DIALECTS } from "@/e2e/support/archive-desk";
import { startChatServer } from "@/e2e/support/chat-server";
import { filterOf } from "@/e2e/support/live-desk";
import { pass, syncingDesks } from "@/e2e/support/syncing-desk";
import { fromStripe, WEBHOOK_SECRETS } from "@/e2e/support/webhooks";
import { BatchWriter } from "@/lib/archive/import/batch-writer";
import { toRecord } from "@/lib/archive/write/record";
import { meterReport } from "@/lib/demo/samples";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { readSettings } from "@/lib/server/settings/settings";
import { receiveWebhook } from "@/lib/server/webhooks";
import { AlertSender } from "./alert-sender";

const idOf = (code) => `stripe~test~mtr_A~${code}`;
const report = (code, count = 1, ageMs = 1000) =>
  meterReport({ meterId: "mtr_A", createdMs: Date.now() - ageMs, errors: [{ code, count }] });
const bare = (event) => ({ ...event, data: undefined });

async function alertingDesks(dialect, archive = "on") {
  const desks = await syncingDesks(dialect);
  const chat = await startChatServer();
  onTestFinished(chat.close);
  async function open(url = chat.url) {
    const env = { ...WEBHOOK_SECRETS, EVENTDESK_ARCHIVE: archive, EVENTDESK_ALERT_WEBHOOK_URL: url };
    const instance = await desks.open(env);
    const { team } = instance.desk;
    const send = () => team.sender.tick();
    return {
      ...instance,
      team,
      send,
      poll: () => (team.poll ? team.poll.tick() : instance.tick()),
      hook: (event) => receiveWebhook(instance.desk, "stripe", new Request(chat.url, fromStripe(event))),
    };
  }
  /** Lets a poll fall due, with these reports new at the provider. */
  function later(make = () => []) {
    pass(16 * MINUTE_MS);
    desks.provider.add("stripe-v2", make());
  }
  const headlines = () => chat.accepted.map((text) => text.split("\n")[0]);
  return { ...desks, chat, open, later, headlines };
}

describe.each(DIALECTS)("%s", (dialect) => {
  test.each(["on", "off"])("archive %s: one alert for a new problem, one for its return", async (archive) => {
    const { provider, open, later, chat, headlines } = await alertingDesks(dialect, archive);
    provider.add("stripe-v2", [report("old"), report("quiet")]);
    const [first, second] = [await open(), await open()];
    const round = async (make) => {
      later(make);
      // A page that comes across a problem first does not take its alert away.
      if (archive === "off") await second.desk.meterErrors.overview(filterOf());
      await first.poll();
      await Promise.all([first.send(), second.send()]);
    };
    await first.poll();
    await first.team.board.change(idOf("quiet"), "Ann", { status: "ignored" });

    await round(() => [report("old"), report("quiet"), report("fresh", 200), report("fresh", 14, 20_000)]);
    await round(() => [report("fresh")]);
    expect(headlines()).toEqual(["*New meter problem:* `fresh`"]);
    expect(chat.accepted[0]).toContain("At least 214 usage events rejected");
    expect(chat.accepted[0]).toContain("<http://127.0.0.1:3000/meter-errors/stripe~test~mtr_A~fresh|");

    await first.team.board.change(idOf("old"), "Ann", { status: "resolved" });
    await round(() => [report("old"), report("old", 1, 20_000)]);
    await round(() => [report("old")]);
    expect(headlines().slice(1)).toEqual(["*Meter problem is back after being resolved:* `old`"]);
  });

  test("an import never alerts, not even once its bare reports are filled in", async () => {
    const { provider, open, later, chat } = await alertingDesks(dialect);
    const { poll, send, db, desk } = await open();
    await poll();
    const thin = report("thin", 1, 5 * DAY_MS);
    provider.add("stripe-v2", [thin]);
    const writer = new BatchWriter(db, null, desk.team.listener);
    const events = [report("whole"), bare(thin)].map((wire) => ({
      record: toRecord(deskEvent("stripe-v2", wire), false),
      bytes: 1,
    }));
    await writer.write(events, "oldest-first");
    await writer.finish();
    await poll();
    expect((await desk.team.attention()).count).toBe(2);
    later(() => [report("whole"), report("thin")]);
    await poll();
    await send();
    expect(chat.accepted).toEqual([]);
  });

  test("a notification alerts once its details arrive, unless the backfill finds its problem is old", async () => {
    const { provider, open, headlines } = await alertingDesks(dialect);
    const { poll, send, hook } = await open();
    const [early, late] = [report("early"), report("late", 1, 2000)];
    provider.add("stripe-v2", [report("old", 1, DAY_MS), early]);
    await hook(report("old"));
    await hook(bare(early));
    await send();
    expect(headlines()).toEqual([]);
    await poll();

    provider.add("stripe-v2", [late]);
    await hook(bare(late));
    await send();
    expect(headlines()).toEqual(["*New meter problem:* `early`"]);
    await poll();
    await hook(bare(late));
    await send();
    expect(headlines()).toEqual(["*New meter problem:* `early`", "*New meter problem:* `late`"]);
  });

  test("a failed post is shown, and retried with backoff across a restart, following no redirect", async () => {
    const { open, chat } = await alertingDesks(dialect);
    const first = await open();
    await first.poll();
    await first.hook(report("x"));
    chat.failures.push(500, 307);
    await first.send();
    await first.close();

    const { send, team } = await open();
    const postsAfter = async (ms) => {
      pass(ms);
      await send();
      return chat.paths.length;
    };
    expect([await postsAfter(4999), await postsAfter(1), await postsAfter(9999)]).toEqual([1, 2, 2]);
    expect((await team.attention()).alertFailure).toEqual({
      waiting: 1,
      message: "The webhook answered HTTP 307.",
    });
    expect([await postsAfter(1), await postsAfter(DAY_MS)]).toEqual([3, 3]);
    expect(chat.paths).not.toContain("/elsewhere");
    expect((await team.attention()).alertFailure).toBeNull();
  });
});

test("a webhook that hangs is given up on, and ignoring the problem drops its alert", async () => {
  const { open, chat } = await alertingDesks("sqlite");
  const { poll, hook, db, team, send } = await open();
  await poll();
  await hook(report("x"));
  chat.failures.push("hang");
  const options = { webhookUrl: chat.url, origin: "", meters: team.meters, awaitsHistory: async () => false };
  await new AlertSender(db, { ...options, report: expect.unreachable, timeoutMs: 50 }).tick();
  expect((await team.attention()).alertFailure.message).toBe("The webhook did not answer in time.");
  await team.board.change(idOf("x"), "Ann", { status: "ignored" });
  pass(DAY_MS);
  await send();
  expect(chat.accepted).toEqual([]);
});

test("what happened before the URL was set is not announced afterwards", async () => {
  const { open, chat } = await alertingDesks("sqlite");
  const silent = await open("");
  await silent.poll();
  await silent.hook(report("x"));
  await (await open()).send();
  expect(chat.accepted).toEqual([]);
});

test("with the archive off, only reports are polled, only for alerts, and no event is kept", async () => {
  const { open, later, provider } = await alertingDesks("sqlite", "off");
  expect((await open("")).team.poll).toBeNull();
  const { poll, desk, statusOf } = await open();
  await poll();
  await poll();
  later(() => [report("x")]);
  await poll();
  expect(provider.requests.map(({ source }) => source)).toEqual(["stripe-v2", "stripe-v2"]);
  expect(String(provider.requests[1].query)).toContain("v1.billing.meter.no_meter_found");
  expect((await statusOf("stripe-v2")).reads.today).toBe(2);
  expect(await desk.db.read.selectFrom("events").select("id").execute()).toEqual([]);
});

test.each(["hooks.example/hush-hush", "ftp://hooks.example/hush-hush", "https://me:hush-hush@hooks.example"])(
  "a bad address is refused without being quoted (%#)",
  (url) => {
    const start = () => readSettings({ EVENTDESK_ALERT_WEBHOOK_URL: url });
    expect(start).toThrow(/^The setting EVENTDESK_ALERT_WEBHOOK_URL (?!.*hush)/);
  },
);
