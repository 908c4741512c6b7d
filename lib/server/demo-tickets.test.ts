import { expect, onTestFinished, test, vi } from "vitest";
import { filterOf, liveDesk } from "@/e2e/support/live-desk";
import { TICKETS } from "@/lib/demo/stories/tickets";
import { ticketsOfDay } from "@/lib/demo/stories/tickets/plots";
import { summarize } from "@/lib/objects/summaries";

const DAY_MS = 86_400_000;
const iso = (ms) => new Date(ms).toISOString();

/** Only the tickets' events of so many days. They are all listed, as an archive would hold them. */
async function ticketsAt(time, days) {
  const nowMs = Date.parse(time);
  vi.useFakeTimers({ toFake: ["Date"], now: nowMs });
  onTestFinished(() => void vi.useRealTimers());
  const { provider, reader } = await liveDesk({ cacheBytes: 2 ** 26, quirks: { retentionDays: null } });
  const today = Math.floor(nowMs / DAY_MS);
  for (let day = today - days - 34; day <= today; day++)
    for (const { source, json, atMs } of ticketsOfDay(1, day).flatMap((story) => story.happenings))
      if (source && atMs <= nowMs && atMs >= nowMs - days * DAY_MS) provider.add(source, [json]);
  return (id, kind = null) => summarize(reader, { id, kind }, filterOf());
}

test.each([
  ["the last second of a 31-day round", "2027-01-19T01:59:59Z", 30],
  ["the first second of the next", "2027-01-19T02:00:00Z", 30],
  ["a leap day", "2028-02-29T23:59:59Z", 30],
  ["an archive of several rounds", "2027-03-03T12:00:00Z", 75],
])("each ticket has its one right answer at %s", { timeout: 120_000 }, async (_, time, days) => {
  const summaryOf = await ticketsAt(time, days);
  const of = (name) => summaryOf(TICKETS[name].email);
  const notes = ({ attention }) => attention.map(({ headline }) => headline);

  const declined = await of("declined");
  expect(notes(declined)).toEqual([`The renewal of ${TICKETS.declined.amount} is unpaid.`]);
  expect(declined.invoices[0].nextAttempt).toBe(iso(TICKETS.declined.retryAt()));
  expect(declined.payments[0].failure.text).toBe(TICKETS.declined.reason);

  expect(notes(await of("chargedTwice"))).toEqual([
    `${TICKETS.chargedTwice.amount} was paid twice, 4 minutes apart.`,
  ]);
  expect((await of("refund")).payments.flatMap(({ refunds }) => refunds)).toContainEqual(
    expect.objectContaining({
      reference: TICKETS.refund.reference(),
      amount: expect.objectContaining({ text: TICKETS.refund.amount }),
    }),
  );
  expect(await of("renewing")).toMatchObject({
    attention: [],
    subscriptions: [
      { plan: "Team", amount: { text: TICKETS.renewing.amount }, renewsAt: iso(TICKETS.renewing.renewsAt()) },
    ],
  });
  const ending = await of("ending");
  expect(notes(ending)).toEqual(["The Starter plan is about to end."]);
  expect(ending.subscriptions[0].endsAt).toBe(iso(TICKETS.ending.endsAt()));

  const change = (await of("upgrade")).invoices.find(({ purpose }) => purpose === "change");
  const { unusedTime, remainingTime, discount, tax, credit, amount } = TICKETS.upgrade;
  expect(change.breakdown.map((line) => line.amount.text.replace(/^[-−]/, ""))).toEqual([
    unusedTime,
    remainingTime,
    discount,
    tax,
    credit,
  ]);
  expect(change.collected.text).toBe(amount);

  const { email, formerEmail } = TICKETS.changedEmail;
  const moved = await of("changedEmail");
  expect(moved.customers).toMatchObject([{ emails: [email, formerEmail] }]);
  expect(moved.payments[0]).toMatchObject({ status: "paid", taken: { text: TICKETS.changedEmail.amount } });

  const waiting = await summaryOf(TICKETS.konbiniAwaiting.order, "order");
  expect(notes(waiting)).toEqual([expect.stringContaining(TICKETS.konbiniAwaiting.amount)]);
  expect(waiting.payments[0].payBy).toBe(iso(TICKETS.konbiniAwaiting.payBy()));
  expect(await summaryOf(TICKETS.konbiniPaid.order(), "order")).toMatchObject({
    attention: [],
    payments: [{ status: "paid", taken: { text: TICKETS.konbiniPaid.amount } }, { status: "failed" }],
  });
  expect((await of("konbiniPaid")).payments.map(({ status }) => status)).toContain("paid");

  const disputed = await of("dispute");
  expect(notes(disputed)).toEqual([`A payment of ${TICKETS.dispute.amount} is disputed.`]);
  expect(disputed.payments.find(({ dispute }) => dispute?.state === "needs_answer").dispute.dueBy).toBe(
    iso(TICKETS.dispute.dueBy()),
  );

  const { fromMs, toMs } = TICKETS.lowUsage.period();
  expect((await of("lowUsage")).invoices[0].breakdown).toMatchObject([
    {
      meterId: TICKETS.lowUsage.meterId,
      amount: { text: TICKETS.lowUsage.amount },
      period: { from: iso(fromMs), to: iso(toMs) },
    },
  ]);
});
