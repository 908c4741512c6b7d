import { textAt } from "@/lib/model/json";
import { IDS_IN_METER_MESSAGES } from "@/lib/model/meter-errors/message-ids";
import type { ProviderRules } from "@/lib/providers/rules";
import { presentedAmount } from "./amounts";

const OWN_URL = /^url$/;
const LINK_HOSTS = ["checkout", "hooks", "invoice", "pay", "payments", "pm-redirects", "qr", "verify"];

export const stripeRules: ProviderRules = {
  text: {
    keys: [
      {
        starts: ["sk", "rk", "ek"].flatMap((kind) => ["live", "test", "org"].map((use) => `${kind}_${use}_`)),
        rest: String.raw`\w+`,
      },
      // Old keys do not name their mode.
      { starts: ["sk_", "rk_"], rest: "[A-Za-z0-9]{20}[A-Za-z0-9]*" },
      // The key of a sandbox that the Stripe CLI made.
      { starts: ["rkcs_"], rest: String.raw`\w+` },
      // An OAuth token. Ordinary names start so too, as in "oak_table", so it takes a long random tail.
      { starts: ["oak_"], rest: String.raw`(?=[a-z]{0,32}[A-Z0-9])[A-Za-z0-9]{20}\w*` },
      { starts: ["whsec_"], rest: String.raw`[\w+/=]+` },
    ],
    clientSecretPrefixes: ["pi", "seti", "cs", "src", "vs", "fcsess", "accs", "cuss"],
    accessLinks: [
      ...LINK_HOSTS.map((host) => `${host}.stripe.com/`),
      "billing.stripe.com/p/session",
      "billing.stripe.com/session/",
      "connect.stripe.com/d/setup/",
      "connect.stripe.com/express/",
      "connect.stripe.com/setup/",
      "files.stripe.com/links/",
    ],
    dashboardDomains: ["stripe.com"],
    eventIdStarts: ["evt_"],
    accountIdStarts: ["acct_"],
    customerIdStarts: ["cus_"],
  },

  fields: {
    secretKeys: [
      "application_cryptogram",
      "cryptogram",
      "private_key_file_password",
      // Links that grant access.
      "authentication_url",
      "challenge_url",
      "hosted_instructions_url",
      "hosted_invoice_url",
      "hosted_regulatory_receipt_url",
      "hosted_verification_url",
      "hosted_voucher_url",
      "invoice_pdf",
      "mandate_url",
      "mobile_auth_url",
      "receipt_url",
    ],
    kindKeys: ["object"],
    scopes: [
      { within: "account_link", secretPaths: OWN_URL },
      { within: "billing_portal.session", secretPaths: OWN_URL },
      { within: "card", secretPaths: /^number$/ },
      {
        within: "checkout.session",
        secretPaths: OWN_URL,
        publicLinkPaths: /^branding_settings\.(icon|logo)\.url$/,
      },
      { within: "credit_note", secretPaths: /^pdf$/ },
      { within: "file_link", secretPaths: OWN_URL },
      { within: "identity.verification_session", secretPaths: OWN_URL },
      { within: "issuing.card", secretPaths: /^number$/ },
      { within: "login_link", secretPaths: OWN_URL },
      { within: "mandate", secretPaths: /^payment_method_details\.\w+\.url$/ },
      {
        within: "next_action",
        secretPaths: /(^|\.)(?!return_url$)(\w*_)?(url|url_png|url_svg|data|pdf|qr_code|stripe_js)$/,
      },
      { within: "recovery", secretPaths: OWN_URL },
      { within: "regulatory_receipt", secretPaths: OWN_URL },
      {
        within: "source",
        secretPaths: /^(redirect\.url|\w+\.(native_url|qr_code_url|pay_\w+_redirect_url))$/,
      },
      { within: "v2.core.account_link", secretPaths: OWN_URL },
    ],
    changeRecords: [
      { key: "previous_attributes", kindAt: ["object", "object"] },
      { key: "changes", kindAt: ["related_object", "type"], sides: ["before", "after"] },
    ],
  },

  search: {
    keys: [[/^snapshot_event$/, "whole"]],
    idsInMessages: IDS_IN_METER_MESSAGES,
    quotedKeys: [
      [/^(entity|authorization_code|trace_id)$/, "reference"],
      [/(^|_)statement_descriptor(_suffix)?(_kana|_kanji)?$/, "text"],
    ],
    quotedFrom: [
      ["presentment_details", presentedAmount],
      ["trace_id", (payout) => textAt(payout, "trace_id", "value")],
    ],
  },

  files: {
    toolOutput: [
      /Ready! |Getting ready|Checking for new versions|version of the Stripe CLI/,
      /^[\d-]+ [\d:]+ +(connect )?(-->|<--|\[ERROR\])|^\^C/,
    ],
    advice: [
      {
        line: /-->|<--/,
        text: "Its lines from stripe listen only name events. Run stripe listen --format JSON to save them whole.",
      },
    ],
    kindKeys: ["object"],
    amountKeys: [
      "amount",
      "amount_capturable",
      "amount_captured",
      "amount_due",
      "amount_off",
      "amount_overpaid",
      "amount_paid",
      "amount_paid_off_stripe",
      "amount_received",
      "amount_refunded",
      "amount_remaining",
      "amount_requested",
      "amount_reversed",
      "amount_subtotal",
      "amount_total",
      "application_fee_amount",
      "balance",
      "ending_balance",
      "fee",
      "net",
      "post_payment_credit_notes_amount",
      "pre_payment_credit_notes_amount",
      "presentment_amount",
      "starting_balance",
      "subtotal",
      "total",
      "unit_amount",
    ],
    numberKeys: [
      "arrival_date",
      "attempt_count",
      "cancel_at",
      "canceled_at",
      "created",
      "current_period_end",
      "current_period_start",
      "divide_by",
      "due_by",
      "due_date",
      "ended_at",
      "error_count",
      "expires_at",
      "interval_count",
      "next_payment_attempt",
      "paid_at",
      "pending_webhooks",
      "period_end",
      "period_start",
      "quantity",
      "trial_end",
    ],
    booleanKeys: [
      "cancel_at_period_end",
      "captured",
      "deleted",
      "disputed",
      "has_more",
      "livemode",
      "paid",
      "paid_out_of_band",
      "proration",
      "refunded",
    ],
    objectKeys: ["data", "object", "previous_attributes", "related_object", "request"],
    freeTextKeys: ["metadata", "payload"],
  },
};
