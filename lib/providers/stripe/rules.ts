import { IDS_IN_METER_MESSAGES } from "@/lib/model/meter-errors/message-ids";
import type { ProviderRules } from "@/lib/providers/rules";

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
  },

  files: {
    toolOutput: [
      /Ready! |Getting ready|Checking for new versions|version of the Stripe CLI/,
      /^[\d-]+ [\d:]+ +(connect )?(-->|<--)|^\^C/,
    ],
  },
};
