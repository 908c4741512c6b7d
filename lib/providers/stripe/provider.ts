import { HttpClient } from "@/lib/providers/http/http-client";
import { modeOfKey, type ProviderDefinition } from "@/lib/providers/provider";
import { secretUses } from "@/lib/providers/secrets";
import { findCustomers } from "@/lib/providers/stripe/api/customers";
import { meterSource } from "@/lib/providers/stripe/api/meters";
import { readObject } from "@/lib/providers/stripe/api/objects";
import { ownAccountReaders } from "@/lib/providers/stripe/api/own-account";
import { isSignedByStripe } from "@/lib/providers/stripe/api/signature";
import { snapshotSource } from "@/lib/providers/stripe/api/snapshot-source";
import { thinSource } from "@/lib/providers/stripe/api/thin-source";
import { summarizeStripe } from "@/lib/providers/stripe/summary/summarize";
import { stripeFields } from "./fields";
import { stripeObjects } from "./object-format";
import { stripeRules } from "./rules";
import { snapshotFormat } from "./snapshot-format";
import { thinFormat } from "./thin-format";

const LABEL = "Stripe";

export const stripe: ProviderDefinition = {
  name: "stripe",
  label: LABEL,
  defaultBaseUrl: "https://api.stripe.com",
  rules: stripeRules,
  formats: [snapshotFormat, thinFormat],
  objects: stripeObjects,
  fieldsOf: stripeFields,
  concerns: ["payment_failed", "awaiting_customer", "dispute_needs_answer", "past_due"],
  summarize: summarizeStripe,
  readAllowance: { least: 10_000, perPayment: 500, paymentType: "charge.succeeded" },
  needsOwnContext: (key) => key.startsWith("sk_org"),

  keyProblem(key) {
    if (key.startsWith("pk_"))
      return "holds a publishable key. Use a secret (sk_…) or restricted (rk_…) key.";
    if (key.startsWith("whsec_"))
      return "holds a webhook secret. Use a secret (sk_…) or restricted (rk_…) key.";
    return null;
  },

  connect(settings, answers, provider) {
    const { name, key, apiVersion, ownContext, readBudget } = settings;
    const client = new HttpClient(settings, `Bearer ${key}`, answers, "stripe-should-retry");
    const connection = { name, mode: modeOfKey(key), client, apiVersion, ownContext };
    return {
      name,
      mode: connection.mode,
      provider,
      ownContext,
      readBudget,
      ...secretUses(settings, isSignedByStripe),
      sources: [
        snapshotSource(connection, provider.formatOf(snapshotFormat.source)),
        thinSource(connection, provider.formatOf(thinFormat.source)),
      ],
      supportsContext: true,
      meters: meterSource(connection),
      findCustomers: (email, context) => findCustomers(connection, email, context),
      readObject: (path, context) => readObject(connection, path, context),
      keySetting: settings.keySetting,
      ...ownAccountReaders(connection, LABEL),
    };
  },
};
