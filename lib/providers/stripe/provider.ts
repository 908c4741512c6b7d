import { setTimeout as sleep } from "node:timers/promises";
import { textAt } from "@/lib/model/json";
import { HOUR_MS } from "@/lib/model/time/time-units";
import { HttpClient } from "@/lib/providers/http/http-client";
import { KEEP_MS } from "@/lib/providers/http/paging";
import { modeOfKey, type ProviderDefinition } from "@/lib/providers/provider";
import { secretUses } from "@/lib/providers/secrets";
import { readFromStripe, type StripeConnection } from "@/lib/providers/stripe/api/client";
import { meterSource } from "@/lib/providers/stripe/api/meters";
import { isSignedByStripe } from "@/lib/providers/stripe/api/signature";
import { snapshotSource } from "@/lib/providers/stripe/api/snapshot-source";
import { thinSource } from "@/lib/providers/stripe/api/thin-source";
import { stripeObjects } from "./object-format";
import { stripeRules } from "./rules";
import { snapshotFormat } from "./snapshot-format";
import { thinFormat } from "./thin-format";

const LABEL = "Stripe";
const OWN_ID_WAIT_MS = 500;
const OWN_ID_RETRY_MS = HOUR_MS;

export const stripe: ProviderDefinition = {
  name: "stripe",
  label: LABEL,
  defaultBaseUrl: "https://api.stripe.com",
  rules: stripeRules,
  formats: [snapshotFormat, thinFormat],
  objects: stripeObjects,
  readAllowance: 10_000,

  keyProblem(key) {
    if (key.startsWith("pk_"))
      return "holds a publishable key. Use a secret (sk_…) or restricted (rk_…) key.";
    if (key.startsWith("whsec_"))
      return "holds a webhook secret. Use a secret (sk_…) or restricted (rk_…) key.";
    return null;
  },

  connect(settings, answers, provider) {
    const { name, key, apiVersion } = settings;
    const client = new HttpClient(settings, `Bearer ${key}`, answers, "stripe-should-retry");
    const connection = { name, mode: modeOfKey(key), client, apiVersion };
    return {
      name,
      mode: connection.mode,
      provider,
      ...secretUses(settings, isSignedByStripe),
      sources: [
        snapshotSource(connection, provider.formatOf(snapshotFormat.source)),
        thinSource(connection, provider.formatOf(thinFormat.source)),
      ],
      supportsContext: true,
      meters: meterSource(connection),
      readObject: (path, context) =>
        readFromStripe(connection, { path, label: LABEL, context, keepMs: KEEP_MS.object }),
      providerAccountId: ownIdReader(connection),
    };
  },
};

// A restricted key may not read its own account. Links then open in whichever account the dashboard shows.
function ownIdReader(connection: StripeConnection): () => Promise<string | null> {
  let id: string | null = null;
  let retryAtMs = 0;
  let firstWait: Promise<unknown> = Promise.resolve();
  return async () => {
    if (id === null && Date.now() >= retryAtMs) {
      retryAtMs = Date.now() + OWN_ID_RETRY_MS;
      const reading = readFromStripe(connection, {
        path: "/v1/account",
        label: LABEL,
        context: null,
        keepMs: 0,
      });
      const read = reading.then((account) => (id = textAt(account, "id"))).catch(() => null);
      firstWait = Promise.race([read, sleep(OWN_ID_WAIT_MS)]);
    }
    await firstWait;
    return id;
  };
}
