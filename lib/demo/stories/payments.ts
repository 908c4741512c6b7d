import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, unixSeconds } from "@/lib/demo/wire";
import { PACKS } from "./catalog";
import {
  book,
  type Card,
  type Charge,
  type Customer,
  type Decline,
  hostedLink,
  type Intent,
  type PaymentMethod,
  newCard,
  newCharge,
  newCustomer,
  newIntent,
  newMethod,
} from "./payment-objects";
import { inventPerson } from "./people";
import type { Story } from "./story";

const declined = (decline_code: string, message = "Your card was declined.", code = "card_declined") => ({
  code,
  decline_code,
  message,
});

export const NO_FUNDS = declined("insufficient_funds", "Your card has insufficient funds.");
export const DECLINES: Decline[] = [
  NO_FUNDS,
  NO_FUNDS,
  declined("expired_card", "Your card has expired.", "expired_card"),
  declined("processing_error", "Your card could not be processed. Try again later.", "processing_error"),
  declined("generic_decline"),
  declined("do_not_honor"),
  declined("card_velocity_exceeded"),
  declined("lost_card"),
];

const CARD_FEE_RATE = 0.032;
const DISPUTE_FEE = 1500;

/** Someone who became a customer before the story begins. */
export function regular(story: Story, created = story.nowSeconds - story.between(40, 400) * 86_400) {
  const customer = story.put(newCustomer(story, inventPerson(story), created));
  return { customer, card: story.put(newCard(story, customer, created)) };
}

export function attachCard(story: Story, customer: Customer): Card {
  return story.v1("payment_method.attached", newCard(story, customer, story.nowSeconds));
}

export function collect(story: Story, intent: Intent, card: PaymentMethod): Charge {
  const charge = newCharge(story, intent, card);
  const transaction = book(story, "charge", charge, charge.amount, Math.round(charge.amount * CARD_FEE_RATE));
  const booked = story.v1("charge.succeeded", { ...charge, balance_transaction: transaction.id });
  story.v1("payment_intent.succeeded", {
    ...intent,
    amount_received: intent.amount,
    latest_charge: charge.id,
    payment_method: card.id,
    status: "succeeded",
  });
  return booked;
}

export function failToCollect(story: Story, intent: Intent, card: Card, decline: Decline) {
  const charge = story.v1("charge.failed", newCharge(story, intent, card, decline));
  story.v1("payment_intent.payment_failed", {
    ...intent,
    last_payment_error: { charge: charge.id, ...decline, payment_method: card, type: "card_error" },
    latest_charge: charge.id,
  });
}

function order(story: Story, customer: Customer): Intent {
  const { name, amounts } = story.pick(PACKS);
  const metadata = { order_id: `LL-${story.between(100_000, 999_999)}` };
  story.callApi();
  const intent = story.v1(
    "payment_intent.created",
    newIntent(story, customer, amounts[customer.currency], name, metadata),
  );
  story.wait(4 * SECOND_MS, 15 * SECOND_MS);
  story.callApi();
  return intent;
}

export function purchase(story: Story): Charge {
  const { customer, card } = regular(story);
  return collect(story, order(story, customer), card);
}

export function declinedPurchase(story: Story) {
  const { customer, card } = regular(story);
  const intent = order(story, customer);
  failToCollect(story, intent, card, story.pick(DECLINES));
  if (story.chance(0.4)) return;
  story.wait(MINUTE_MS, 25 * MINUTE_MS);
  story.callApi();
  collect(story, intent, attachCard(story, customer));
}

export function refund(story: Story, charge: Charge, amount: number, reason = "requested_by_customer") {
  story.callApi();
  const source = { id: story.id("re"), currency: charge.currency };
  const made = story.v1("refund.created", {
    id: source.id,
    object: "refund",
    amount,
    balance_transaction: book(story, "refund", source, -amount).id,
    charge: charge.id,
    created: story.nowSeconds,
    currency: charge.currency,
    customer: charge.customer,
    destination_details: { card: { reference_status: "pending", type: "refund" }, type: "card" },
    metadata: { ticket: `SUP-${story.between(1000, 9999)}` },
    payment_intent: charge.payment_intent,
    payment_method: charge.payment_method,
    reason,
    status: "succeeded",
  });
  story.update("charge.refunded", charge, {
    amount_refunded: amount,
    ...(amount === charge.amount && { refunded: true }),
  });
  return made;
}

/** The number by which the customer's bank traces a refund comes later than the refund. */
export function addBankReference(story: Story, made: ReturnType<typeof refund>, reference: string) {
  const card = {
    reference,
    reference_status: "available",
    reference_type: "acquirer_reference_number",
    type: "refund",
  };
  story.update("refund.updated", made, { destination_details: { card, type: "card" } });
}

export function refundedPurchase(story: Story) {
  const charge = purchase(story);
  story.wait(20 * MINUTE_MS, 3 * DAY_MS);
  const amount = story.chance(0.7) ? charge.amount : charge.amount / 2;
  const made = refund(story, charge, amount, story.chance(0.3) ? "duplicate" : undefined);
  if (story.chance(0.3)) story.twin(charge);
  story.wait(DAY_MS, 7 * DAY_MS);
  addBankReference(story, made, story.text(23, "0123456789"));
}

export function openDispute(story: Story, charge: Charge, reason: string, dueMs: number) {
  story.put({ ...charge, disputed: true });
  const source = { id: story.id("dp"), currency: charge.currency };
  const withdrawal = book(story, "adjustment", source, -charge.amount, DISPUTE_FEE);
  const opened = story.v1("charge.dispute.created", {
    id: source.id,
    object: "dispute",
    amount: charge.amount,
    balance_transactions: [withdrawal],
    charge: charge.id,
    created: story.nowSeconds,
    currency: charge.currency,
    evidence: { customer_email_address: charge.receipt_email, customer_name: charge.billing_details.name },
    evidence_details: {
      due_by: unixSeconds(dueMs),
      has_evidence: false,
      past_due: false,
      submission_count: 0,
    },
    is_charge_refundable: false,
    livemode: false,
    metadata: {},
    payment_intent: charge.payment_intent,
    reason,
    status: "needs_response",
  });
  return story.v1("charge.dispute.funds_withdrawn", opened);
}

export function disputedPurchase(story: Story) {
  const charge = purchase(story);
  story.wait(DAY_MS, 4 * DAY_MS);
  const reason = story.pick(["fraudulent", "product_not_received", "duplicate", "unrecognized"]);
  const opened = openDispute(story, charge, reason, story.nowMs + 9 * DAY_MS);

  story.wait(5 * HOUR_MS, 2 * DAY_MS);
  story.callApi();
  const evidence_details = { ...opened.evidence_details, has_evidence: true, submission_count: 1 };
  const answered = story.v1(
    "charge.dispute.updated",
    { ...opened, evidence_details, status: "under_review" },
    { evidence_details: { has_evidence: false, submission_count: 0 }, status: opened.status },
  );

  story.wait(3 * DAY_MS, 6 * DAY_MS);
  const closed = story.update("charge.dispute.closed", answered, { status: story.pick(["won", "lost"]) });
  if (closed.status === "lost") return;
  const balance_transactions = [
    ...opened.balance_transactions,
    book(story, "adjustment", opened, charge.amount),
  ];
  story.v1("charge.dispute.funds_reinstated", { ...closed, balance_transactions });
}

/** The customer gets a voucher, and pays it at a cash machine or in their bank's app. */
export function multibancoPurchase(story: Story) {
  const person = { ...inventPerson(story), currency: "eur" as const, country: "PT" };
  const customer = story.v1("customer.created", newCustomer(story, person, story.nowSeconds));
  const { name, amounts } = story.pick(PACKS);
  const intent = story.v1("payment_intent.created", {
    ...newIntent(story, customer, amounts.eur, name),
    payment_method_options: {},
    payment_method_types: ["multibanco"],
  });
  const method = story.put({
    ...newMethod(story, customer, story.nowSeconds),
    customer: null,
    multibanco: {},
    type: "multibanco",
  });
  const multibanco = { entity: "12345", reference: story.text(9, "0123456789") };
  const voucher = {
    ...multibanco,
    expires_at: unixSeconds(story.nowMs + 7 * DAY_MS),
    hosted_voucher_url: hostedLink(story, "vouchers"),
  };
  story.v1("payment_intent.requires_action", {
    ...intent,
    next_action: { multibanco_display_details: voucher, type: "multibanco_display_details" },
    payment_method: method.id,
    status: "requires_action",
  });
  story.wait(HOUR_MS, 5 * DAY_MS);
  collect(story, intent, { ...method, multibanco });
}

export function emailChange(story: Story) {
  const { customer } = regular(story);
  story.callApi();
  story.update("customer.updated", customer, { email: customer.email.replace("@", "+billing@") });
}
