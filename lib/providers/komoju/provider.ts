import { HttpClient } from "@/lib/providers/http/http-client";
import { KEEP_MS } from "@/lib/providers/http/paging";
import { modeOfKey, type Provider } from "@/lib/providers/provider";
import { secretUses } from "@/lib/providers/secrets";
import { komojuFormat } from "./event-format";
import { eventSource } from "./event-source";
import { komojuObjects } from "./object-format";
import { isSignedByKomoju } from "./signature";

export const komoju: Provider = {
  name: "komoju",
  label: komojuFormat.label,
  defaultBaseUrl: "https://komoju.com",
  formats: [komojuFormat],
  objects: komojuObjects,
  readAllowance: null,
  keyProblem: (key) => (key.startsWith("pk_") ? "holds a publishable key. Use the secret key." : null),

  connect(settings, answers) {
    const client = new HttpClient(settings, `Basic ${btoa(`${settings.key}:`)}`, answers);
    const account = { name: settings.name, mode: modeOfKey(settings.key) };
    return {
      ...account,
      provider: komoju,
      ...secretUses(settings, isSignedByKomoju),
      sources: [eventSource(account, client)],
      supportsContext: false,
      readObject: (path) => client.get({ path, label: komoju.label, context: null, keepMs: KEEP_MS.object }),
      providerAccountId: async () => null,
    };
  },
};
