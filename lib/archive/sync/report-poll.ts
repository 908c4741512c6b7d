import { EventStore, type Delivery, type Outcome } from "@/lib/archive/store";
import type { Database } from "@/lib/db/database";
import type { DeskEvent } from "@/lib/events/event";
import { refineFilter } from "@/lib/events/filter";
import { METER_REPORT_TYPES } from "@/lib/meter-errors/report";
import { sightingsOf } from "@/lib/meter-errors/sighting";
import { countReport } from "@/lib/meter-errors/tally";
import type { Account, Source } from "@/lib/providers/provider";
import { Traffic } from "@/lib/providers/traffic";
import { noteSightings } from "@/lib/team/sightings";
import type { Turn } from "./feed-sync";
import { Syncer } from "./syncer";

/** For alerts with the archive off: the usual sync, over meter reports alone, into a store that keeps no event. */
export function reportPoll(db: Database, accounts: Account[], report: Turn["report"]): Syncer {
  const narrowed = accounts.map((account) => ({
    ...account,
    // Its place is saved under a name of its own, or an archive that is turned on later would skip its backfill.
    name: `${account.name} reports`,
    sources: account.sources.filter((source) => source.reportsMeterErrors).map(onlyReports),
  }));
  return new Syncer(new SightingStore(db), narrowed, report);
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
  override async add(events: DeskEvent[], { news }: Delivery): Promise<Outcome> {
    const found = events
      .flatMap((event) => sightingsOf(event, countReport(event)))
      .map((sighting) => ({ ...sighting, as: news ? ("news" as const) : ("history" as const) }));
    if (found.length > 0) await this.db.write((tx) => noteSightings(tx, found, true));
    return { added: 0, known: 0, skipped: events.length };
  }
}
