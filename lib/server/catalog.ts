import type { Catalog, KnownTypes } from "@/lib/model/events/reader";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { Account } from "@/lib/providers/provider";

export function catalogOf(accounts: Account[], demo: boolean, archive: boolean): Catalog {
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
  return {
    demo,
    archive,
    accounts: accounts.map(({ name, provider, mode }) => ({ name, providerLabel: provider.label, mode })),
    sources: [...sources.values()],
    idLabels: Object.assign({}, ...accounts.map(({ provider }) => provider.objects.idLabels)),
  };
}

export function knownTypesOf(accounts: Account[]): KnownTypes {
  const sourcesByType = new Map<string, string[]>();
  for (const { knownTypes, source } of new Set(accounts.flatMap((account) => account.provider.formats))) {
    for (const type of knownTypes) sourcesByType.set(type, [...(sourcesByType.get(type) ?? []), source]);
  }
  return { data: [...sourcesByType].map(([type, sources]) => ({ type, sources })) };
}
