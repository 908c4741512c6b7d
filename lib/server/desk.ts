import { AuditLog } from "@/lib/access/audit-log";
import { keptSecret } from "@/lib/access/auth-options";
import { People } from "@/lib/access/people";
import type { SignIn } from "@/lib/access/sign-in";
import { ArchiveReader } from "@/lib/archive/archive-reader";
import { EventStore } from "@/lib/archive/store";
import { StoredCounts } from "@/lib/archive/stored-counts";
import { archiveStatus, proxyStatus } from "@/lib/archive/sync/status";
import { Syncer } from "@/lib/archive/sync/syncer";
import type { Database } from "@/lib/db/database";
import type { ObjectDetail } from "@/lib/events/event";
import type { Catalog, EventReader, KnownTypes, LookupHints } from "@/lib/events/reader";
import type { Status } from "@/lib/events/status";
import { DAY_MS } from "@/lib/events/time-units";
import { LOCAL_VIEWER, type Viewer } from "@/lib/events/viewer";
import { LiveReader } from "@/lib/live/live-reader";
import { readObject } from "@/lib/live/object-reader";
import { MeterTriage } from "@/lib/meter-errors/meter-triage";
import { ScannedCounts } from "@/lib/meter-errors/scanned-counts";
import type { Account } from "@/lib/providers/provider";
import { SharedAnswers } from "@/lib/providers/shared-answers";
import { Timelines } from "@/lib/timeline/timelines";
import { reportFault } from "./faults";
import { log } from "./log";
import { ownUrl, readSettings, type Settings } from "./settings";
import { openDatabase } from "./storage";
import { openTeam, type Team } from "./team";

/** Everything that a route or page may ask for. */
export interface Desk {
  events: EventReader;
  timelines: Timelines;
  meterErrors: MeterTriage;
  team: Team;
  getObject(id: string, hints: LookupHints): Promise<ObjectDetail>;
  catalog: Catalog;
  knownTypes: KnownTypes;
  accounts: Account[];
  /** Open even with the archive off, when it holds no event. */
  db: Database;
  /** The origin for links that leave the product. */
  url: string;
  people: People;
  audit: AuditLog;
  /** Null when it is off. */
  signIn: SignIn | null;
  /** Null for someone who must sign in first. */
  viewer(headers: Headers): Promise<Viewer | null>;
  /** Null when it is off. */
  archive: { store: EventStore; syncer: Syncer } | null;
  status(): Promise<Status>;
  close(): Promise<void>;
}

/** What only our launcher can say. No setting turns sign-in off, so any other way of running requires it. */
interface Launch {
  port: number;
  /** It listens on loopback, and keeps out whatever is forwarded. */
  localOnly: boolean;
}

const CACHE_BYTES = 64 * 2 ** 20;

// Next bundles routes apart, and the rate limit and cache work only if the whole process shares one desk.
const shared = globalThis as { eventdesk?: Promise<Desk> };

/** The desk of a serving process, which syncs. */
export function getDesk(launch?: Launch): Promise<Desk> {
  return (shared.eventdesk ??= startDesk(launch).catch((error: unknown) => {
    // The database may be there by the next request.
    delete shared.eventdesk;
    throw error;
  }));
}

async function startDesk(launch?: Launch): Promise<Desk> {
  const settings = readSettings(process.env);
  const desk = await openDesk({ ...settings, port: launch?.port ?? settings.port }, launch?.localOnly);
  await Promise.all([desk.archive?.syncer.start(), desk.team.start()]);
  return desk;
}

/** Nothing syncs until its syncer is started. */
export async function openDesk(settings: Settings, localOnly = false): Promise<Desk> {
  const db = await openDatabase(settings);
  const demo = settings.accounts.length === 0 ? await startDemo() : null;
  const answers = new SharedAnswers(CACHE_BYTES);
  const accounts = (demo ?? settings).accounts.map(({ provider, ...account }) =>
    provider.connect(account, answers),
  );
  const live = new LiveReader(accounts, answers);
  const catalog = catalogOf(accounts, demo !== null, settings.archive);
  const team = openTeam(db, settings, accounts, catalog);
  const store = settings.archive ? new EventStore(db, settings.retentionDays, team.alerting) : null;
  const archive = store && {
    store,
    syncer: new Syncer(store, accounts, (error) => reportFault(error, "sync")),
  };
  const stored = archive && new ArchiveReader(db, accounts, live, () => archive.syncer.arrive());
  const events = stored ?? live;
  const scanned = new ScannedCounts(events);
  const audit = new AuditLog(db, (error) => reportFault(error, "audit"));
  const signIn = localOnly ? null : await startSignIn(db, audit, settings);
  return {
    events,
    timelines: new Timelines(events),
    meterErrors: new MeterTriage(
      stored ? new StoredCounts(db, stored, scanned) : scanned,
      team.meters,
      team.board,
    ),
    team,
    getObject: (id, hints) => readObject(accounts, id, hints),
    catalog,
    knownTypes: knownTypesOf(accounts),
    accounts,
    db,
    url: ownUrl(settings),
    people: new People(db, ownUrl(settings)),
    audit,
    signIn,
    viewer: async (headers) => (signIn ? signIn.viewer(headers) : LOCAL_VIEWER),
    archive,
    status: async () => ({
      demo: demo !== null,
      ...(archive
        ? await archiveStatus(accounts, archive.store, archive.syncer.signals)
        : proxyStatus(accounts)),
    }),
    async close() {
      await Promise.all([archive?.syncer.stop(), team.stop()]);
      await audit.settled();
      await Promise.all([db.close(), demo?.close()]);
    },
  };
}

async function startSignIn(db: Database, audit: AuditLog, settings: Settings): Promise<SignIn> {
  const [{ SignIn }, secret] = await Promise.all([
    import("@/lib/access/sign-in"),
    settings.authSecret ?? keptSecret(db),
  ]);
  const warn = (message: string) => log().warn({ during: "sign-in" }, message);
  return new SignIn({ db, url: ownUrl(settings), secret, warn }, audit, settings.oidc);
}

async function startDemo() {
  const { startDemoProvider } = await import("@/lib/demo/server");
  const { url, stripeKey, komojuKey, close } = await startDemoProvider();
  const { accounts } = readSettings({
    STRIPE_SECRET_KEY: stripeKey,
    STRIPE_API_BASE: url,
    KOMOJU_SECRET_KEY: komojuKey,
    KOMOJU_API_BASE: url,
  });
  return { accounts, close };
}

function catalogOf(accounts: Account[], demo: boolean, archive: boolean): Catalog {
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

function knownTypesOf(accounts: Account[]): KnownTypes {
  const sourcesByType = new Map<string, string[]>();
  for (const { knownTypes, source } of new Set(accounts.flatMap((account) => account.provider.formats))) {
    for (const type of knownTypes) sourcesByType.set(type, [...(sourcesByType.get(type) ?? []), source]);
  }
  return { data: [...sourcesByType].map(([type, sources]) => ({ type, sources })) };
}
