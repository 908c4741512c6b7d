import { ArchiveReader } from "@/lib/archive/archive-reader";
import { StoredCounts } from "@/lib/archive/stored-counts";
import type { ObjectDetail } from "@/lib/events/event";
import type { Catalog, EventReader, KnownTypes, LookupHints } from "@/lib/events/reader";
import { LiveReader } from "@/lib/live/live-reader";
import { meterDirectory } from "@/lib/live/meter-directory";
import { readObject } from "@/lib/live/object-reader";
import { MeterTriage } from "@/lib/meter-errors/meter-triage";
import { ScannedCounts } from "@/lib/meter-errors/scanned-counts";
import type { Account } from "@/lib/providers/provider";
import { SharedAnswers } from "@/lib/providers/shared-answers";
import { readSettings, type Settings } from "./settings";
import { openDatabase } from "./storage";

/** Everything that a route or page may ask for. */
export interface Desk {
  events: EventReader;
  meterErrors: MeterTriage;
  getObject(id: string, hints: LookupHints): Promise<ObjectDetail>;
  catalog: Catalog;
  knownTypes: KnownTypes;
}

const CACHE_BYTES = 64 * 2 ** 20;

// Next bundles routes apart, and the rate limit and cache work only if the whole process shares one desk.
const shared = globalThis as { eventdesk?: Promise<Desk> };

export function getDesk(): Promise<Desk> {
  return (shared.eventdesk ??= openDesk(readSettings(process.env)));
}

export async function openDesk(settings: Settings): Promise<Desk> {
  const demo = settings.accounts.length === 0;
  const answers = new SharedAnswers(CACHE_BYTES);
  const accounts = (demo ? await demoAccounts() : settings.accounts).map(({ provider, ...account }) =>
    provider.connect(account, answers),
  );
  const live = new LiveReader(accounts, answers);
  const db = settings.archive ? await openDatabase(settings) : null;
  const archive = db && new ArchiveReader(db, accounts, live);
  const events = archive ?? live;
  const scanned = new ScannedCounts(events);
  return {
    events,
    meterErrors: new MeterTriage(
      db && archive ? new StoredCounts(db, archive, scanned) : scanned,
      meterDirectory(accounts),
    ),
    getObject: (id, hints) => readObject(accounts, id, hints),
    catalog: catalogOf(accounts, demo, settings.archive),
    knownTypes: knownTypesOf(accounts),
  };
}

async function demoAccounts(): Promise<Settings["accounts"]> {
  const { startDemoProvider } = await import("@/lib/demo/server");
  const { url, stripeKey, komojuKey } = await startDemoProvider();
  return readSettings({
    STRIPE_SECRET_KEY: stripeKey,
    STRIPE_API_BASE: url,
    KOMOJU_SECRET_KEY: komojuKey,
    KOMOJU_API_BASE: url,
  }).accounts;
}

function catalogOf(accounts: Account[], demo: boolean, archive: boolean): Catalog {
  const sources = new Map<string, Catalog["sources"][number]>();
  for (const { sources: own, supportsContext } of accounts) {
    for (const { format, tracksDelivery } of own) {
      sources.set(format.source, {
        name: format.source,
        label: format.label,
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
  };
}

function knownTypesOf(accounts: Account[]): KnownTypes {
  const sourcesByType = new Map<string, string[]>();
  for (const { knownTypes, source } of new Set(accounts.flatMap((account) => account.provider.formats))) {
    for (const type of knownTypes) sourcesByType.set(type, [...(sourcesByType.get(type) ?? []), source]);
  }
  return { data: [...sourcesByType].map(([type, sources]) => ({ type, sources })) };
}
