import type { HeldAccount } from "@/lib/archive/read/held-accounts";
import type { Catalog, KnownTypes } from "@/lib/model/events/reader";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { Account } from "@/lib/providers/provider";
import { RULES } from "@/lib/providers/registry";
import { PROVIDERS } from "@/lib/providers/registry";

/** `held` are the accounts that the archive has events of. Those stay on offer after their key is removed. */
export function catalogOf(
  accounts: Account[],
  held: HeldAccount[],
  demo: boolean,
  archive: boolean,
): Catalog {
  const sources = new Map<string, Catalog["sources"][number]>();
  for (const { sources: own, provider, supportsContext } of accounts) {
    for (const { format, tracksDelivery, keepsMs } of own) {
      sources.set(format.source, {
        name: format.source,
        label: format.label,
        providerLabel: provider.label,
        keepsDays: keepsMs && Math.round(keepsMs / DAY_MS),
        supportsContext,
        tracksDelivery,
      });
    }
  }
  const former = held
    .filter(({ name }) => !accounts.some((account) => account.name === name))
    .flatMap(({ name, mode, sources: own }) => {
      const provider = PROVIDERS.find(({ formats }) => formats.some(({ source }) => own.includes(source)));
      return provider ? { name, mode, provider } : [];
    });
  for (const { provider } of former) {
    for (const { source: name, label } of provider.formats.filter(({ source }) => !sources.has(source))) {
      const abilities = { keepsDays: null, supportsContext: false, tracksDelivery: false };
      sources.set(name, { name, label, providerLabel: provider.label, ...abilities });
    }
  }
  const all = [...accounts, ...former];
  return {
    demo,
    archive,
    accounts: all.map(({ name, provider, mode }, index) => ({
      name,
      providerLabel: provider.label,
      mode,
      connected: index < accounts.length,
    })),
    sources: [...sources.values()],
    textRules: RULES.text,
    idLabels: Object.assign({}, ...all.map(({ provider }) => provider.objects.idLabels)),
  };
}

export function knownTypesOf(accounts: Account[]): KnownTypes {
  const sourcesByType = new Map<string, string[]>();
  for (const { knownTypes, source } of new Set(accounts.flatMap((account) => account.provider.formats))) {
    for (const type of knownTypes) sourcesByType.set(type, [...(sourcesByType.get(type) ?? []), source]);
  }
  return { data: [...sourcesByType].map(([type, sources]) => ({ type, sources })) };
}
