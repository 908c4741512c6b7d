import { describe, expect, test } from "vitest";
import { archiveDesk, deskEvent, DIALECTS, markBackfilled } from "@/e2e/support/archive-desk";
import { filterOf } from "@/e2e/support/live-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { MOST_NODES } from "@/lib/model/links/follow";
import { Timelines } from "./timelines";

const START_MS = Date.now() - 86_400_000;
const at = (minute: number) => START_MS + minute * 60_000;

const stripe = (id: string, minute: number, type: string, object: object, previous_attributes?: object) =>
  v1Event({ id: `evt_${id}`, createdMs: at(minute), type, data: { object, previous_attributes } });
const komoju = (id: string, minute: number, type: string, payment: string, order: string, fields = {}) =>
  komojuEvent({
    id,
    createdMs: at(minute),
    type,
    data: { id: payment, resource: "payment", external_order_num: order, ...fields },
  });

const charge = (id: string, customer: string, fields = {}) => ({ id, object: "charge", customer, ...fields });
const invoice = (id: string, fields = {}) => ({ id, object: "invoice", customer: "cus_Ada1", ...fields });
const dispute = (id: string, charge: string) => ({ id, object: "dispute", charge });

async function timelinesOf(reader: string, events) {
  const desk = await archiveDesk(reader === "live" ? "sqlite" : reader);
  const sourceOf = (event) => (event.resource ? "komoju" : "stripe-v1");
  if (reader === "live") {
    for (const event of events) desk.provider.add(sourceOf(event), [event]);
  } else {
    const stored = events.map((event) => deskEvent(sourceOf(event), event));
    await desk.store.add(stored, { fetched: true, order: "oldest-first" });
    await markBackfilled(desk);
  }
  const timelines = new Timelines(reader === "live" ? desk.live : desk.reader);

  // One step to a page, so that nothing is found merely by being on the same page.
  async function walk(id: string, kind: string | null = null) {
    const pages = [];
    let cursor = null;
    do {
      pages.push(await timelines.read({ id, kind }, filterOf(), { limit: 1, cursor }));
      cursor = pages.at(-1).nextCursor;
    } while (cursor);
    expect(pages.flatMap((page) => page.warnings)).toEqual([]);
    return pages.flatMap((page) => page.data);
  }
  const ids = async (id: string, kind?: string) => (await walk(id, kind)).map((step) => step.id);
  const paid = async (id: string) =>
    (await walk(id)).flatMap((step) => (step.paidLater ? [[step.id, step.paidLater.id]] : []));
  return { timelines, walk, ids, paid };
}

describe.each(["live", ...DIALECTS])("%s", (reader) => {
  test("a customer's timeline has their disputes, and nothing of another customer on the same price", async () => {
    const shared = { metadata: { price: "price_Team1" } };
    const billing_details = { email: "ada@example.com" };
    const { ids } = await timelinesOf(reader, [
      stripe("adaCharge", 1, "charge.succeeded", charge("ch_A1", "cus_Ada1", { ...shared, billing_details })),
      stripe("linCharge", 2, "charge.succeeded", charge("ch_L1", "cus_Lin1", shared)),
      stripe("adaDispute", 3, "charge.dispute.created", dispute("dp_A1", "ch_A1")),
      stripe("linDispute", 4, "charge.dispute.created", dispute("dp_L1", "ch_L1")),
      stripe("linNote", 5, "charge.succeeded", charge("ch_L2", "cus_Lin1", { metadata: { like: "ch_A1" } })),
    ]);
    expect(await ids("cus_Ada1")).toEqual(["evt_adaDispute", "evt_adaCharge"]);
    expect(await ids("Ada@Example.com")).toEqual(["evt_adaDispute", "evt_adaCharge"]);
    expect(await ids("price_Team1")).toEqual(["evt_linCharge", "evt_adaCharge"]);
  });

  test.each(["JP-1", "#1 / 春", "A(1).", "###", "50%"])(
    "order %s shows its own attempts alone",
    async (order) => {
      const { ids, paid } = await timelinesOf(reader, [
        komoju("first", 1, "payment.failed", "pay1", order),
        komoju("other", 2, "payment.captured", "pay2", `${order} 2`),
        komoju("second", 3, "payment.captured", "pay3", order),
      ]);
      expect(await ids(order, "order")).toEqual(["second", "first"]);
      expect(await paid("pay1")).toEqual([["first", "second"]]);
    },
  );

  test("a typed order number is not taken for one with the same words", async () => {
    const { ids } = await timelinesOf(reader, [
      komoju("slash", 1, "payment.captured", "pay1", "A/1"),
      komoju("hash", 2, "payment.captured", "pay2", "A #1"),
    ]);
    expect(await ids("a/1")).toEqual(["slash"]);
  });

  test("a failure is paid only by a later success for the same invoice or payment", async () => {
    const attempt = (id: string, payment_intent: string, fields = {}) =>
      charge(id, "cus_Ada1", { payment_intent, ...fields });
    const { paid } = await timelinesOf(reader, [
      stripe("failed", 1, "invoice.payment_failed", invoice("in_A1")),
      stripe("neverPaid", 2, "invoice.payment_failed", invoice("in_A2")),
      stripe("paid", 3, "invoice.paid", invoice("in_A1")),
      stripe("paidAgain", 4, "invoice.payment_succeeded", invoice("in_A1")),
      stripe("declined", 5, "charge.failed", attempt("ch_A1", "pi_A1")),
      stripe("retried", 6, "charge.succeeded", attempt("ch_A2", "pi_A1")),
      stripe("refundFailed", 6, "refund.failed", { id: "re_A1", object: "refund", payment_intent: "pi_A1" }),
      stripe("declinedToo", 7, "charge.failed", attempt("ch_A3", "pi_A2")),
      stripe("onlyHeld", 8, "charge.succeeded", attempt("ch_A4", "pi_A2", { captured: false })),
      komoju("captured", 9, "payment.captured", "pay1", "JP-1"),
      komoju("failedAfter", 10, "payment.failed", "pay2", "JP-1"),
    ]);
    expect(await paid("cus_Ada1")).toEqual([
      ["evt_declined", "evt_retried"],
      ["evt_failed", "evt_paid"],
    ]);
    expect(await paid("ch_A1")).toEqual([["evt_declined", "evt_retried"]]);
    expect(await paid("JP-1")).toEqual([]);
  });

  test("changes are the event's own, or else those since the same object's previous copy", async () => {
    const { walk } = await timelinesOf(reader, [
      komoju("held", 1, "payment.authorized", "pay1", "JP-1", { status: "authorized", updated_at: "1" }),
      komoju("between", 2, "payment.failed", "pay2", "JP-1", { status: "failed" }),
      komoju("taken", 3, "payment.captured", "pay1", "JP-1", { status: "captured", updated_at: "2" }),
      stripe("open", 1, "invoice.finalized", invoice("in_A1", { status: "open", invoice_pdf: "a" })),
      stripe("noted", 2, "invoice.updated", invoice("in_A1", { status: "open", footer: "Hi" }), {
        footer: "Yo",
      }),
      stripe("paid", 3, "invoice.paid", invoice("in_A1", { status: "paid", footer: "Hi", invoice_pdf: "b" })),
    ]);
    const changes = async (id: string) => (await walk(id)).map((step) => [step.comparedWith, step.changes]);
    expect(await changes("JP-1")).toEqual([
      ["held", [{ path: "status", before: "authorized", after: "captured" }]],
      [null, []],
      [null, []],
    ]);
    expect(await changes("in_A1")).toEqual([
      ["evt_noted", [{ path: "status", before: "open", after: "paid" }]],
      [null, [{ path: "footer", before: "Yo", after: "Hi" }]],
      [null, []],
    ]);
  });

  test("the last known state is the newest copy of the object itself", async () => {
    const { timelines } = await timelinesOf(reader, [
      stripe("old", 1, "customer.created", { id: "cus_Ada1", object: "customer", name: "Ada" }),
      stripe("new", 2, "customer.deleted", { id: "cus_Ada1", object: "customer", name: "Ada Lane" }),
      stripe("mention", 3, "charge.refunded", charge("ch_A1", "cus_Ada1")),
    ]);
    expect(await timelines.lastKnown("cus_Ada1", filterOf())).toMatchObject({
      title: "Ada Lane",
      asOf: { id: "evt_new" },
    });
    await expect(timelines.lastKnown("cus_Lin1", filterOf())).rejects.toMatchObject({ code: "not_found" });
  });
});

test("a customer with too many payments to follow them all is told so", async () => {
  const charges = Array.from({ length: MOST_NODES }, (_, n) =>
    stripe(`c${n}`, n, "charge.succeeded", charge(`ch_A${n}`, "cus_Ada1")),
  );
  const { timelines } = await timelinesOf("sqlite", charges);
  const { warnings } = await timelines.read({ id: "cus_Ada1", kind: null }, filterOf(), {
    limit: 1,
    cursor: null,
  });
  expect(warnings.map(({ code }) => code)).toEqual(["links_capped"]);
});
