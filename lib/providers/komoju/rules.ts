import type { ProviderRules } from "@/lib/providers/rules";
import { orderOf } from "./order";

export const komojuRules: ProviderRules = {
  text: {
    keys: [{ starts: ["sk_live_", "sk_test_"], rest: String.raw`\w+` }],
    accessLinks: ["komoju.com/s/", "komoju.com/sessions/"],
    dashboardDomains: ["komoju.com"],
  },

  fields: {
    secretKeys: ["instructions_url", "session_url", "verification_value"],
    scopes: [
      // `number` is a card's. A transfer's `account_number` is where the customer pays, which support needs to see.
      {
        within: "payment_details",
        secretPaths: /(^|\.)(?!(return|logo|icon)_url$)(number|(\w*_)?url(_app)?)$/,
      },
    ],
  },

  search: {
    keys: [
      [/^(external_order_num|payment_code)$/, "whole"],
      [/(^|_)resource$/, "never"],
    ],
    splitNames: [["customer_family_name", "customer_given_name"]],
    quotedKeys: [
      [/^(last_four_digits|account_number|cvs_code|payment_code)$/, "reference"],
      [/^(bank|confirmation|order)_id$/, "reference"],
    ],
    // The customer knows a WooCommerce order by its own number, without the suffix of each attempt.
    quotedFrom: [
      ["external_order_num", (payment) => orderOf(payment)?.number],
      ["external_order_num", (payment) => orderOf(payment)?.key],
    ],
  },

  files: {
    kindKeys: ["resource"],
    amountKeys: ["amount", "amount_refunded", "payment_method_fee", "tax", "total"],
    booleanKeys: ["chargeback"],
    objectKeys: ["data"],
    freeTextKeys: ["metadata"],
  },
};
