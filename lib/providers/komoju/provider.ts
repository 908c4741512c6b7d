import { HttpClient } from "@/lib/providers/http/http-client";
import { KEEP_MS } from "@/lib/providers/http/paging";
import { modeOfKey, type ProviderDefinition } from "@/lib/providers/provider";
import { secretUses } from "@/lib/providers/secrets";
import { komojuFormat } from "./event-format";
import { eventSource } from "./event-source";
import { komojuFields } from "./fields";
import { komojuObjects } from "./object-format";
import { komojuRules } from "./rules";
import { isSignedByKomoju } from "./signature";
import { summarizeKomoju } from "./summarize";

export const komoju: ProviderDefinition = {
  name: "komoju",
  label: komojuFormat.label,
  defaultBaseUrl: "https://komoju.com",
  rules: komojuRules,
  formats: [komojuFormat],
  objects: komojuObjects,
  fieldsOf: komojuFields,
  concerns: ["payment_failed", "awaiting_customer", "past_due"],
  summarize: summarizeKomoju,
  readAllowance: null,
  keyProblem: (key) => (key.startsWith("pk_") ? "holds a publishable key. Use the secret key." : null),

  connect(settings, answers, provider) {
    const client = new HttpClient(settings, `Basic ${btoa(`${settings.key}:`)}`, answers);
    const account = { name: settings.name, mode: modeOfKey(settings.key) };
    return {
      ...account,
      provider,
      ...secretUses(settings, isSignedByKomoju),
      sources: [eventSource(account, client, provider.formatOf(komojuFormat.source))],
      supportsContext: false,
      readObject: (path) => client.get({ path, label: komoju.label, context: null, keepMs: KEEP_MS.object }),
      keySetting: settings.keySetting,
      providerAccountId: async () => null,
      readProviderAccountId: async () => null,
    };
  },
};
