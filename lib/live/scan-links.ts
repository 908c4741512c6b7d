import { uniqBy } from "es-toolkit";
import { isDeskError } from "@/lib/model/desk-error";
import type { EventPage, Warning } from "@/lib/model/events/reader";
import type { ScopedLink } from "@/lib/model/links/link";
import { accountsOnly, type EventFilter } from "@/lib/model/search/filter";
import { formatDateTime } from "@/lib/model/time/time-text";
import { scopedLinksOf } from "@/lib/providers/any-event";
import type { Feed } from "@/lib/providers/feeds";
import type { ScanLimits } from "./merge";
import { scanFeeds } from "./scan";
import { providerFeed, type ScannedFeed } from "./scanned-feed";

// One scan reads several pages of each feed.
const MOST_SCANS = 2;
const PAGE_SIZE = 100;

export interface FoundLinks {
  links: ScopedLink[];
  warnings: Warning[];
}

/** The links among these feeds' newest events, whatever else the filter asks for. */
export async function scanLinks(feeds: Feed[], filter: EventFilter, limits: ScanLimits): Promise<FoundLinks> {
  const everything = accountsOnly(filter);
  const links: ScopedLink[] = [];
  const collecting = feeds.map((planned): ScannedFeed => {
    const feed = providerFeed({ ...planned, filter: everything }, everything);
    return {
      ...feed,
      async read(...request) {
        const page = await feed.read(...request);
        links.push(...page.events.flatMap(scopedLinksOf));
        return { ...page, matches: [] };
      },
    };
  });

  const warnings: Warning[] = [];
  try {
    for (let scans = 1, cursor: string | null = null; ; scans++) {
      const page: EventPage<unknown> = await scanFeeds(
        collecting,
        everything,
        { limit: PAGE_SIZE, cursor },
        limits,
      );
      warnings.push(...page.warnings.filter(({ code }) => code !== "source_recovered"));
      cursor = page.nextCursor;
      if (cursor && scans === MOST_SCANS) warnings.push(stoppedShort(page.searchedBackTo, filter.zone));
      if (!cursor || scans === MOST_SCANS) break;
    }
  } catch (error) {
    if (!isDeskError(error)) throw error;
    warnings.push({ account: "", source: "", code: error.code, message: error.message });
  }
  return { links, warnings };
}

/** Asks each account which customers have these emails. */
export async function lookUpCustomers(feeds: Feed[], people: string[]): Promise<FoundLinks> {
  const found: FoundLinks = { links: [], warnings: [] };
  const emails = people.filter((person) => person.includes("@")).slice(0, 5);
  const asked = uniqBy(feeds, ({ account, context }) => `${account.name} ${context}`).flatMap(
    ({ account, context }) =>
      emails.map(async (email) => {
        try {
          found.links.push(...((await account.findCustomers?.(email, context)) ?? []));
        } catch (error) {
          if (!isDeskError(error)) throw error;
          if (error.code === "not_found") return;
          const message = `Customers could not be looked up by email, so one is found only if a recent event names it. ${error.message}`;
          found.warnings.push({ account: account.name, source: "", code: "lookup_failed", message });
        }
      }),
  );
  await Promise.all(asked);
  return found;
}

function stoppedShort(searchedBackTo: string | null, zone: string): Warning {
  const which = searchedBackTo
    ? `events since ${formatDateTime(Date.parse(searchedBackTo), zone)}`
    : "the newest events";
  const message = `Only ${which} were read to see what belongs together. Older payments, and their refunds and disputes, may be missing.`;
  return { account: "", source: "", code: "links_capped", message };
}
