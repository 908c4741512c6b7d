import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { deskEvent, DIALECTS, emptyDatabase } from "@/e2e/support/archive-desk";
import { EventStore } from "@/lib/archive/write/store";
import { komojuEvent, meterReport, v1Event, v2Event } from "@/lib/demo/samples";
import { erase, planErasure } from "./erase";

const EMAIL = "ada@example.org";
const createdMs = Date.now() - 60_000;
const snapshot = (id, kind, object) =>
  deskEvent(
    "stripe-v1",
    v1Event({ id, createdMs, type: `${kind}.updated`, object: { object: kind, ...object } }),
  );
const thin = (id, fields) => deskEvent("stripe-v2", v2Event({ id, createdMs, ...fields }));
const report = (id, customer) => {
  const samples = [{ message: `No customer ${customer}`, identifier: "i" }];
  return deskEvent("stripe-v2", meterReport({ id, createdMs, errors: [{ code: "x", count: 1, samples }] }));
};
const plan = { id: "price_Shared1", object: "price", product: "prod_Shared1" };

const ADA = [
  snapshot("evt_customer", "customer", { id: "cus_Ada1", email: "Ada@Example.org" }),
  snapshot("evt_plan", "subscription", { id: "sub_Ada1", customer: "cus_Ada1", plan }),
  snapshot("evt_charge", "charge", { id: "ch_Ada1", customer: "cus_Ada1", receipt_email: "bob@example.org" }),
  snapshot("evt_dispute", "dispute", { id: "du_Ada1", charge: "ch_Ada1" }),
  thin("evt_thin", { related_object: { id: "du_Ada1", type: "dispute" } }),
  thin("evt_twin", { snapshot_event: "evt_plan" }),
  snapshot("evt_guest", "charge", { id: "ch_Guest1", billing_details: { email: EMAIL } }),
  snapshot("evt_refund", "refund", { id: "re_Guest1", charge: "ch_Guest1" }),
  report("evt_report", "cus_Ada1"),
];
const OTHERS = [
  snapshot("evt_bob", "customer", { id: "cus_Bob1", email: "bob@example.org", metadata: { by: "cus_Ada1" } }),
  snapshot("evt_bob_plan", "subscription", { id: "sub_Bob1", customer: "cus_Bob1", plan }),
  snapshot("evt_case", "customer", { id: "cus_ADA1", email: "nada@example.com" }),
  snapshot("evt_price", "price", plan),
  report("evt_bob_report", "cus_Bob1"),
];
const idsOf = (events) => events.map((event) => event.row?.id ?? event.id).sort();

async function archiveOf(events, dialect = "sqlite") {
  const { open, location } = await emptyDatabase(dialect);
  const db = await open();
  const add = (added) => new EventStore(db).add(added, { fetched: true, order: "oldest-first" });
  await add(events);
  return {
    db,
    add,
    location,
    planned: async (subject) => idsOf((await planErasure(db, subject))?.events ?? []),
  };
}

test.each(
  DIALECTS.flatMap((dialect) => [
    [dialect, { id: "cus_Ada1" }],
    [dialect, { email: "ADA@example.org" }],
  ]),
)(
  "on %s, erasing %o takes the customer's events, no one else's, and keeps them out",
  async (dialect, subject) => {
    const { db, add } = await archiveOf([...ADA, ...OTHERS], dialect);
    expect(await erase(db, await planErasure(db, subject))).toBe(9);
    const unseen = snapshot("evt_late", "charge", { id: "ch_Ada2", customer: "cus_Ada1" });
    expect(await add([...ADA, unseen, ...OTHERS])).toEqual({ added: 0, known: 5, skipped: 10 });
    expect(idsOf(await db.read.selectFrom("events").select("id").execute())).toEqual(idsOf(OTHERS));
  },
);

test("the email's bytes are gone from SQLite's files", async () => {
  const { db, location } = await archiveOf([...ADA, ...OTHERS]);
  const folder = dirname(location);
  const onDisk = () =>
    readdirSync(folder).some((name) => /ada@example\.org/i.test(readFileSync(join(folder, name), "latin1")));
  expect(onDisk()).toBe(true);
  await erase(db, await planErasure(db, { email: EMAIL }));
  await db.scrub();
  expect(onDisk()).toBe(false);
});

test("an id leaves another customer with the same email alone, while the email takes both", async () => {
  const namesake = snapshot("evt_namesake", "customer", { id: "cus_Ada2", email: EMAIL });
  const { db, planned } = await archiveOf([...ADA, namesake]);
  const guest = ["evt_guest", "evt_refund"];
  expect(await planned({ id: "CUS_ada1" })).toEqual(idsOf(ADA).filter((id) => !guest.includes(id)));
  const { emails, kept } = await planErasure(db, { id: "cus_Ada1" });
  expect([emails, idsOf(kept)]).toEqual([[], ["evt_guest", "evt_namesake"]]);
  expect(await planned({ email: EMAIL })).toEqual(idsOf([...ADA, namesake]));
});

test("an email on someone else's receipt takes that event, but not that customer", async () => {
  const { planned } = await archiveOf([...ADA, ...OTHERS]);
  expect(await planned({ email: "bob@example.org" })).toEqual([
    "evt_bob",
    "evt_bob_plan",
    "evt_bob_report",
    "evt_charge",
  ]);
});

test("a KOMOJU customer is found by id, and an id of anything else finds nothing", async () => {
  const customer = "customer00000000000000001";
  const data = { id: "payment000000000000000001", resource: "payment", customer };
  const { planned } = await archiveOf([
    ...ADA,
    ...OTHERS,
    deskEvent("komoju", komojuEvent({ id: "paid", data })),
  ]);
  expect(await planned({ id: customer })).toEqual(["paid"]);
  for (const id of [data.id, "ch_Ada1", "price_Shared1", "evt_plan"])
    expect(await planned({ id })).toEqual([]);
});

test("an older event that names only an erased charge stays out too", async () => {
  const { db, add } = await archiveOf(ADA);
  await erase(db, await planErasure(db, { id: "cus_Ada1" }));
  expect(await add([snapshot("evt_unseen", "refund", { id: "re_Late1", charge: "ch_Ada1" })])).toMatchObject({
    added: 0,
    skipped: 1,
  });
});

test.each([{ id: "cus_Ada1" }, { email: EMAIL }])(
  "erasing %o takes a former email's guest payments, and the email in free text or a link",
  async (subject) => {
    const changed = v1Event({ id: "evt_changed", createdMs, type: "customer.updated" });
    changed.data = {
      object: { id: "cus_Ada1", object: "customer", email: EMAIL },
      previous_attributes: { email: "old@example.net" },
    };
    const hidden = [
      deskEvent("stripe-v1", changed),
      snapshot("evt_former", "charge", { id: "ch_Old1", billing_details: { email: "Old@example.net" } }),
      snapshot("evt_text", "payout", { id: "po_1", statement_note: "Returned to Ada@example.org today" }),
      snapshot("evt_link", "payment_link", {
        id: "plink_1",
        return_url: "https://shop.test/?e=old%40example.net",
      }),
    ];
    const near = snapshot("evt_near", "payout", { id: "po_2", statement_note: "For nada@example.org" });
    const { planned } = await archiveOf([...ADA, ...OTHERS, ...hidden, near]);
    expect(await planned(subject)).toEqual(idsOf([...ADA, ...hidden]));
  },
);

test("a guest who is known only from metadata goes with their dispute, and a later copy of it stays out", async () => {
  const paid = snapshot("evt_paid", "charge", {
    id: "ch_Ines1",
    metadata: { customer_email: "ines@example.org" },
  });
  const disputed = (id) => snapshot(id, "dispute", { id: "du_Ines1", charge: "ch_Ines1" });
  const { db, add } = await archiveOf([...OTHERS, paid, disputed("evt_disputed")]);
  expect(await erase(db, await planErasure(db, { email: "ines@example.org" }))).toBe(2);
  expect(await add([disputed("evt_closed")])).toMatchObject({ added: 0, skipped: 1 });
});

test("an id or email that is joined to other text is erased, or listed if the whole could be another address", async () => {
  const noted = (id, statement_note) => snapshot(id, "payout", { id: `po_${id}`, statement_note });
  const sure = [
    noted("evt_a", "user_cus_Ada1"),
    noted("evt_b", `${EMAIL}-2026`),
    noted("evt_c", "ada\\u0040example.org"),
  ];
  const longer = snapshot("evt_longer", "customer", { id: "cus_Eve1", email: `eve.${EMAIL}` });
  const { db } = await archiveOf([...ADA, ...sure, longer, noted("evt_d", `order-12-${EMAIL}`)]);
  const { events, kept } = await planErasure(db, { email: EMAIL });
  expect([idsOf(events), idsOf(kept)]).toEqual([idsOf([...ADA, ...sure]), ["evt_d"]]);
});

test.each(DIALECTS)(
  "on %s, someone erased before we hold them stays out, in whatever order their events come",
  async (dialect) => {
    const [customer, plan, charge, dispute] = ADA;
    for (const batches of [
      [[customer], [charge, dispute]],
      [[dispute], [charge, plan], [customer]],
      [[dispute, charge, customer]],
    ]) {
      const { db, add } = await archiveOf(OTHERS, dialect);
      expect(await erase(db, await planErasure(db, { email: EMAIL }))).toBe(0);
      for (const batch of [...batches, [report("evt_report", "cus_Ada1")]]) await add(batch);
      const later = snapshot("evt_later", "charge", { id: "ch_Ada3", customer: "cus_Ada1" });
      await add([{ ...later, createdMs: Date.now() + 5000 }]);
      expect(idsOf(await db.read.selectFrom("events").select("id").execute())).toEqual(
        idsOf([...OTHERS, later]),
      );
    }
  },
);
