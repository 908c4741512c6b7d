import { cutoffMs } from "@/lib/archive/retention/policy";
import { readFeedStates } from "@/lib/archive/sync/feed-state";
import { reportPoll } from "@/lib/archive/sync/report-poll";
import type { ArrivalListener } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import { meterDirectory } from "@/lib/live/meter-directory";
import type { Catalog } from "@/lib/model/events/reader";
import { checkNames } from "@/lib/providers/feeds";
import type { Account } from "@/lib/providers/provider";
import { ownUrl, type Settings } from "@/lib/server/settings/settings";
import { AlertSender } from "@/lib/team/alerts/alert-sender";
import { noteNewEvents, ViewAlerts, type StoredEvents } from "@/lib/team/alerts/view-alerts";
import { readAttention, readWaitingAlerts } from "@/lib/team/attention";
import { ProblemBoard } from "@/lib/team/problem-board";
import { SavedViews } from "@/lib/team/saved-views";
import { problemListener } from "@/lib/team/sightings";
import { reportFault } from "./faults";

export type Team = ReturnType<typeof openTeam>;

/** What the team shares: triage, alerts and views. Nothing is polled or sent until it is started. */
export function openTeam(
  db: Database,
  settings: Settings,
  accounts: Account[],
  catalog: Catalog,
  stored?: StoredEvents,
) {
  const { alertWebhookUrl: webhookUrl, archive } = settings;
  const alerting = webhookUrl !== null;
  const meters = meterDirectory(accounts);
  const report = (error: unknown) => reportFault(error, "alerts");

  async function awaitsHistory(name: string): Promise<boolean> {
    const source = accounts.find((own) => own.name === name)?.sources.find((own) => own.reportsMeterErrors);
    if (!archive || !source) return false;
    const { backfilled, error } = (await readFeedStates(db.read))(name, source.format.source);
    return !backfilled && !error;
  }

  const hearProblems = problemListener(alerting);
  const listener: ArrivalListener = async (tx, arrivals) => {
    await hearProblems(tx, arrivals);
    if (alerting && archive) await noteNewEvents(db, tx, arrivals);
  };
  const origin = ownUrl(settings);
  const views = stored && new ViewAlerts(db, stored, origin, report);
  const sender = alerting
    ? new AlertSender(db, { webhookUrl, origin, meters, views, awaitsHistory, report })
    : null;
  const poll = alerting && !archive ? reportPoll(db, accounts, listener, report) : null;
  return {
    listener,
    meters,
    board: new ProblemBoard(db, alerting),
    views: new SavedViews(db, catalog, (filter) => checkNames(catalog.accounts, filter), alerting),
    countWaitingAlerts: async () => (await readWaitingAlerts(db.read)).length,
    attention: () => readAttention(db.read, catalog, alerting, cutoffMs(settings.retentionDays)),
    sender,
    poll,
    start: () => Promise.all([sender?.start(), poll?.start()]),
    stop: () => Promise.all([sender?.stop(), poll?.stop()]),
  };
}
