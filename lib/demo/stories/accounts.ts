import { DAY_MS, HOUR_MS, isoMillis, MINUTE_MS, unixSeconds } from "@/lib/demo/wire";
import { accountOf, EVENT_DESTINATION, PARTNER } from "./catalog";
import { book, nulls } from "./payment-objects";
import { purchase } from "./payments";
import { inventPerson } from "./people";
import type { Story } from "./story";

const BANK_TRANSFER_MS = 2 * DAY_MS;

export function payout(story: Story, amount = story.between(30_000, 140_000)) {
  const funds = (amount: number) => [{ amount, currency: "usd", source_types: { card: amount } }];
  story.v1("balance.available", {
    object: "balance",
    available: funds(amount),
    livemode: false,
    pending: funds(0),
  });
  story.wait(20 * MINUTE_MS, HOUR_MS);
  const source = { id: story.id("po"), currency: "usd" };
  const sent = story.v1("payout.created", {
    id: source.id,
    object: "payout",
    amount,
    arrival_date: unixSeconds(story.nowMs + BANK_TRANSFER_MS),
    automatic: true,
    balance_transaction: book(story, "payout", source, -amount).id,
    created: story.nowSeconds,
    currency: source.currency,
    description: "STRIPE PAYOUT",
    failure_code: null,
    failure_message: null,
    livemode: false,
    metadata: {},
    method: "standard",
    source_type: "card",
    status: "in_transit",
    type: "bank_account",
  });
  story.wait(BANK_TRANSFER_MS);
  if (story.chance(0.08)) {
    const failure = {
      failure_code: "could_not_process",
      failure_message: "The bank could not process this payout.",
    };
    story.v1("payout.failed", { ...sent, ...failure, status: "failed" });
    return;
  }
  story.v1("payout.paid", { ...sent, status: "paid" });
  if (!story.context && story.chance(0.4)) story.twin(sent);
}

/** The platform pays its connected account, whose own events only a request made as that account lists. */
export function partnerBusiness(story: Story) {
  const amount = story.between(40, 300) * 100;
  story.callApi();
  story.v1("transfer.created", {
    id: story.id("tr"),
    object: "transfer",
    amount,
    amount_reversed: 0,
    created: story.nowSeconds,
    currency: "usd",
    description: "Referral share",
    destination: PARTNER.id,
    livemode: false,
    metadata: {},
    reversed: false,
  });
  story.context = PARTNER.id;
  story.wait(HOUR_MS, 5 * HOUR_MS);
  purchase(story);
  story.wait(HOUR_MS, 5 * HOUR_MS);
  payout(story, amount);
}

export function partnerOnboarding(story: Story) {
  const { name, email, familyName, country } = inventPerson(story);
  const id = story.id("acct", 16);
  story.put({ ...accountOf(id, name, email, "none"), country });
  const account = story.put({
    id,
    object: "v2.core.account",
    applied_configurations: ["recipient"],
    contact_email: email,
    created: isoMillis(story.nowMs),
    configuration: { recipient: { applied: true } },
    dashboard: "express",
    defaults: { currency: "usd" },
    display_name: name,
    identity: { country, entity_type: "individual" },
    livemode: false,
    requirements: { entries: [] },
  });
  story.callApi();
  story.v2("v2.core.account.created", account);

  story.wait(10 * MINUTE_MS, 6 * HOUR_MS);
  story.callApi();
  const studio = `${familyName} Studio`;
  const identity = { business_details: { registered_name: studio }, entity_type: "company" };
  const company = story.put({ ...account, identity: { country, ...identity } });
  story.v2("v2.core.account[identity].updated", company, {
    changes: {
      before: { identity: { business_details: null, entity_type: "individual" } },
      after: { identity },
    },
  });

  story.wait(HOUR_MS, DAY_MS);
  story.callApi();
  story.put({ ...accountOf(id, studio, email, "none"), country });
  story.v2("v2.core.account.updated", story.put({ ...company, display_name: studio }), {
    changes: { before: { display_name: name }, after: { display_name: studio } },
  });
}

/** It has no `amount`, unlike most objects that hold money. */
export function climateOrder(story: Story) {
  story.callApi();
  story.v1("climate.order.created", {
    id: story.id("climorder"),
    object: "climate.order",
    amount_fees: 825,
    amount_subtotal: 27_500,
    amount_total: 28_325,
    confirmed_at: story.nowSeconds,
    created: story.nowSeconds,
    currency: "usd",
    delivery_details: [],
    expected_delivery_year: new Date(story.nowMs).getUTCFullYear() + 3,
    livemode: false,
    metadata: {},
    metric_tons: "0.5",
    product: "climsku_demo_portfolio",
    status: "confirmed",
    ...nulls("canceled_at cancellation_reason certificate delayed_at delivered_at product_substituted_at"),
  });
}

export function destinationPing(story: Story) {
  story.callApi();
  story.v2("v2.core.event_destination.ping", EVENT_DESTINATION, { changes: {}, data: {} });
}
