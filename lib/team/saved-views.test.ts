import { describe, expect, test } from "vitest";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { START_MS, syncingDesks } from "@/e2e/support/syncing-desk";
import { komojuEvent, v1Event } from "@/lib/demo/samples";
import { matchesType } from "@/lib/model/search/type-pattern";
import { namePattern } from "@/lib/model/text/name-pattern";
import { formatOf, FORMATS } from "@/lib/providers/registry";
import { BUILT_IN_VIEWS } from "./built-in-views";
import { eraseFromTeam } from "./erase-names";
import { viewChange } from "./saved-views";

describe.each(DIALECTS)("%s", (dialect) => {
  const openViews = async () => (await (await syncingDesks(dialect)).open()).desk.team.views;

  test("keeps the filter alone, with a zone only where a fixed time needs one", async () => {
    const views = await openViews();
    for (const [page, query, kept] of [
      ["events", "types[]=a.b&from=today&tz=Asia/Tokyo&event=evt_1&status=open", "type=a.b&from=today"],
      ["events", "from=2027-01-01&to=1h&tz=jst", "from=2027-01-01&to=1h&tz=Asia%2FTokyo"],
      ["events", "from=2027-01-01", "from=2027-01-01&tz=UTC"],
      ["meter-errors", "assignee=me&sort=-reports&problem=p&q=", "assignee=me&sort=-reports"],
    ]) {
      expect(await views.add({ name: query, page, query })).toMatchObject({ page, query: kept });
    }
  });

  test("refuses a filter that would not open", async () => {
    const views = await openViews();
    for (const name of ["from", "account", "status", "tz"]) {
      const saving = views.add({ name, page: "meter-errors", query: `${name}=nonsense` });
      await expect(saving).rejects.toThrow(`The parameter "${name}"`);
    }
    expect(await views.list()).toHaveLength(BUILT_IN_VIEWS.length);
  });

  test("a view holds no secret, and goes when the customer that it names is erased", async () => {
    const { db, team } = (await (await syncingDesks(dialect)).open()).desk;
    const add = (name, query) => team.views.add({ name, page: "events", query });
    await expect(add("Key", "object_id=sk_live_oops")).rejects.toThrow("holds a secret");
    await add("Ada", "q=ADA%40example.org&from=7d");
    await add("Nada", "q=nada%40example.org");
    expect((await eraseFromTeam(db, namePattern(["ada@example.org", "cus_Ada1"]))).views).toBe(1);
    expect((await team.views.list()).filter(({ id }) => id).map(({ name }) => name)).toEqual(["Nada"]);
  });

  test("a name is taken once, whatever its case or width", async () => {
    const views = await openViews();
    const add = (name) => views.add({ name, page: "events", query: "" });
    const outcomes = await Promise.allSettled([add("VIP"), add("ｖｉｐ")]);
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["name_taken"]);
    await expect(add("refunds")).rejects.toThrow('There is already a view called "Refunds".');

    const id = String((await add("Mine")).id);
    await expect(views.change(id, { name: "vip" })).rejects.toMatchObject({ code: "name_taken" });
    expect(await views.change(id, { name: "MINE" })).toMatchObject({ name: "MINE" });
    await views.remove(id);
    await add("Another");
    for (const gone of [id, "x", "99999999999"])
      await expect(views.remove(gone)).rejects.toMatchObject({ code: "not_found" });
  });
});

test("a name needs something to see", () => {
  expect(viewChange.parse({ name: " Big \n ones " })).toEqual({ name: "Big ones" });
  for (const name of [" ", "\u200b", "x".repeat(61)])
    expect(viewChange.safeParse({ name }).success).toBe(false);
});

test("built-in views name only types that their provider has", () => {
  const named = FORMATS.flatMap(({ source, views }) => Object.values(views).map((query) => [source, query]));
  const unknown = named.flatMap(([source, query]) =>
    new URLSearchParams(query)
      .getAll("type")
      .filter((pattern) => !formatOf(source).knownTypes.some((type) => matchesType(pattern, type))),
  );
  expect(unknown).toEqual([]);
});

const STRIPE_ONLY = { Disputes: ["charge.dispute.created"], "Undelivered webhooks": ["invoice.paid"] };

test.each([
  [
    "both providers",
    {},
    {
      "Failed payments": ["charge.failed", "payment.failed"],
      Refunds: ["payment.refunded", "refund.created"],
      ...STRIPE_ONLY,
    },
  ],
  [
    "Stripe",
    { KOMOJU_SECRET_KEY: "" },
    { "Failed payments": ["charge.failed"], Refunds: ["refund.created"], ...STRIPE_ONLY },
  ],
  [
    "KOMOJU",
    { STRIPE_SECRET_KEY: "" },
    { "Failed payments": ["payment.failed"], Refunds: ["payment.refunded"] },
  ],
])("without the archive, built-in views find their events with %s", async (_, keys, expected) => {
  const { provider, open } = await syncingDesks();
  const createdMs = START_MS - 5000;
  const made = (make, ...types) => types.map((type) => make({ type, createdMs }));
  provider.add("stripe-v1", [
    ...made(v1Event, "charge.failed", "charge.dispute.created", "refund.created", "payout.failed"),
    v1Event({ type: "invoice.paid", createdMs, pending_webhooks: 1 }),
  ]);
  provider.add("komoju", made(komojuEvent, "payment.failed", "payment.refunded", "payment.captured"));
  const { desk, list } = await open({ ...keys, EVENTDESK_ARCHIVE: "off" });
  const found = {};
  for (const { name, page, query } of await desk.team.views.list()) {
    if (page === "events") found[name] = (await list(query)).rows.map(({ type }) => type).sort();
  }
  expect(found).toEqual(expected);
});
