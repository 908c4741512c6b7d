import { AuditLog } from "@/lib/access/audit-log";
import { keptSecret } from "@/lib/access/auth-options";
import { People } from "@/lib/access/people";
import type { SignIn } from "@/lib/access/sign-in";
import { Tokens } from "@/lib/access/tokens";
import { withoutErasedEvents } from "@/lib/archive/erase/erasures";
import { ArchiveReader } from "@/lib/archive/read/archive-reader";
import { readHeldAccounts } from "@/lib/archive/read/held-accounts";
import { StoredCounts } from "@/lib/archive/read/stored-counts";
import { proxyStatus } from "@/lib/archive/sync/status";
import type { ArrivalListener } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import { LiveReader } from "@/lib/live/live-reader";
import { SCAN_LIMITS } from "@/lib/live/merge";
import { readObject } from "@/lib/live/object-reader";
import type { ObjectDetail } from "@/lib/model/events/event";
import type { Catalog, EventReader, KnownTypes, LookupHints } from "@/lib/model/events/reader";
import type { Status } from "@/lib/model/events/status";
import type { Subject } from "@/lib/model/links/subject";
import { MeterTriage } from "@/lib/model/meter-errors/counting/meter-triage";
import { ScannedCounts } from "@/lib/model/meter-errors/counting/scanned-counts";
import type { EventFilter } from "@/lib/model/search/filter";
import type { Summary } from "@/lib/model/summary/summary";
import { LOCAL_VIEWER, type Viewer } from "@/lib/model/team/viewer";
import { summarize } from "@/lib/objects/summaries";
import { Timelines } from "@/lib/objects/timelines";
import { SharedAnswers } from "@/lib/providers/http/shared-answers";
import type { Account } from "@/lib/providers/provider";
import { CombinedReader } from "@/lib/reader/combined-reader";
import { ownUrl, readSettings, type Settings } from "@/lib/server/settings/settings";
import { openArchive, type Archive } from "./archive";
import { catalogOf, knownTypesOf } from "./catalog";
import { reportFault } from "./faults";
import { Metrics } from "./health/metrics";
import { Readiness } from "./health/readiness";
import { log } from "./log";
import { openDatabase } from "./storage";
import { openTeam, type Team } from "./team";

/** Everything that a route or page may ask for. */
export interface Desk {
  events: EventReader;
  timelines: Timelines;
  summarize(subject: Subject, scope: EventFilter): Promise<Summary>;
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
  tokens: Tokens;
  audit: AuditLog;
  /** Null when it is off. */
  signIn: SignIn | null;
  /** Null for someone who must sign in first. */
  viewer(headers: Headers): Promise<Viewer | null>;
  /** Null when it is off. */
  archive: Archive | null;
  status(): Promise<Status>;
  readiness: Readiness;
  metrics: Metrics;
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
  await Promise.all([desk.archive?.start(), desk.team.start()]);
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
  const live = new LiveReader(accounts, answers, SCAN_LIMITS, (events) => withoutErasedEvents(db, events));
  const held = settings.archive ? await readHeldAccounts(db.read) : [];
  const catalog = catalogOf(accounts, held, demo !== null, settings.archive);
  // The archive tells the team of new events, and the team's alerts read the archive.
  const listener: ArrivalListener = (tx, arrivals) => team.listener(tx, arrivals);
  const archive = settings.archive ? await openArchive(db, settings, accounts, listener) : null;
  const team = openTeam(db, settings, accounts, catalog, archive?.storedEvents);
  const stored =
    archive && new ArchiveReader(archive.store, accounts, () => archive.syncer.arrive(), archive.searches);
  const events = stored ? new CombinedReader(stored, live) : live;
  const scanned = new ScannedCounts(events);
  const audit = new AuditLog(db, (error) => reportFault(error, "audit"));
  const readiness = new Readiness(db);
  const signIn = localOnly ? null : await startSignIn(db, audit, settings);
  return {
    events,
    timelines: new Timelines(events),
    summarize: (subject, scope) => summarize(events, subject, scope),
    meterErrors: new MeterTriage(
      stored ? new StoredCounts(stored, scanned) : scanned,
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
    tokens: new Tokens(db),
    audit,
    signIn,
    viewer: async (headers) => (signIn ? signIn.viewer(headers) : LOCAL_VIEWER),
    archive,
    async status() {
      const [own, outage] = await Promise.all([
        archive?.status() ?? proxyStatus(accounts),
        readiness.recentOutage(),
      ]);
      const storageProblem = outage && `Eventdesk cannot store anything in its database, because ${outage}.`;
      return { demo: demo !== null, storageProblem, ...own };
    },
    readiness,
    metrics: new Metrics(),
    async close() {
      await Promise.all([archive?.stop(), team.stop()]);
      await Promise.all([audit.settled(), readiness.settled()]);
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
