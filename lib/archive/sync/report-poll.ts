import { EventStore, type ArrivalListener, type Delivery, type Outcome } from "@/lib/archive/write/store";
import type { Database } from "@/lib/db/database";
import type { DeskEvent } from "@/lib/model/events/event";
import { countReport } from "@/lib/model/meter-errors/counting/tally";
import { METER_REPORT_TYPES } from "@/lib/model/meter-errors/report";
import { sightingsOf } from "@/lib/model/meter-errors/sighting";
import { refineFilter } from "@/lib/model/search/filter";
import { Traffic } from "@/lib/providers/http/traffic";
import type { Account, Source } from "@/lib/providers/provider";
import { reportFeedName } from "./feed-state";
import type { SyncRound } from "./feed-sync";
import { Syncer } from "./syncer";

/** For alerts with the archive off: the usual sync, over meter reports alone, into a store that keeps no event. */
export function reportPoll(
  db: Database,
  accounts: Account[],
  listener: ArrivalListener,
  report: SyncRound["report"],
): Syncer {
  const narrowed = accounts.map((account) => ({
    ...account,
    name: reportFeedName(account.name),
    sources: account.sources.filter((source) => source.reportsMeterErrors).map(onlyReports),
  }));
  return new Syncer(new SightingStore(db, null, listener), narrowed, report);
}

function onlyReports(source: Source): Source {
  return {
    ...source,
    // The real counts stay in memory, where the status looks for them when the archive is off.
    traffic: new Traffic(),
    readPage: (request) =>
      source.readPage({ ...request, filter: refineFilter(request.filter, { types: METER_REPORT_TYPES }) }),
  };
}

class SightingStore extends EventStore {
  override async add(events: DeskEvent[], { news = false }: Delivery): Promise<Outcome> {
    const arrivals = events.map((event) => ({
      sightings: sightingsOf(event, countReport(event)),
      isNews: news,
    }));
    if (arrivals.length > 0) await this.db.write((tx) => this.listener(tx, arrivals));
    return { added: 0, known: 0, skipped: events.length };
  }
}
