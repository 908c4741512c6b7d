import { DeskError, invalidParameter } from "@/lib/model/desk-error";
import type { DeskEvent, EventDetail } from "@/lib/model/events/event";
import type { EventPage, EventReader, KnownLinks, LookupHints, PageRequest } from "@/lib/model/events/reader";
import type { EventStats } from "@/lib/model/events/stats";
import { uniqueWarnings } from "@/lib/model/events/warnings";
import type { TopValues } from "@/lib/model/fields/top-values";
import { stringifyJson } from "@/lib/model/json";
import { graphOf } from "@/lib/model/links/graphs";
import { resolveCustomers } from "@/lib/model/links/subject";
import { accountsOnly, type EventFilter } from "@/lib/model/search/filter";
import { isPlainId } from "@/lib/model/text/typed-input";
import { DAY_MS } from "@/lib/model/time/time-units";
import { toRows } from "@/lib/providers/any-event";
import { detailOf } from "@/lib/providers/event-detail";
import { checkNames, planFeeds, type Feed } from "@/lib/providers/feeds";
import { KEEP_MS } from "@/lib/providers/http/paging";
import type { SharedAnswers } from "@/lib/providers/http/shared-answers";
import { originOf, type Account, type Source } from "@/lib/providers/provider";
import { formatOf } from "@/lib/providers/registry";
import { firstFound } from "./first-found";
import { SCAN_LIMITS } from "./merge";
import { scanPage } from "./scan";
import { lookUpCustomers, scanLinks } from "./scan-links";
import { countLive, countValuesLive } from "./stats";

const LINK_BYTES = 300;

/** The proxy: every answer comes from the providers, and nothing is stored. */
export class LiveReader implements EventReader {
  constructor(
    private readonly accounts: Account[],
    private readonly answers: SharedAnswers,
    readonly limits = SCAN_LIMITS,
    /** A provider goes on listing what was erased here. */
    private readonly withoutErased = async (events: DeskEvent[]) => events,
  ) {}

  // Shared here as well as request by request, because `from=24h` gives each viewer slightly different times.
  list(filter: EventFilter, request: PageRequest): Promise<EventPage> {
    return this.answers.get(JSON.stringify(["list", filter.key, filter.columns, request]), async () => {
      const page = await this.read(filter, request);
      const value = { ...page, data: await toRows(page.data, filter.columns) };
      const keepMs = page.warnings.length ? 0 : KEEP_MS.newestPage;
      return { value, sizeBytes: stringifyJson(value).length * 2, keepMs };
    });
  }

  async read(asked: EventFilter, request: PageRequest): Promise<EventPage<DeskEvent>> {
    if (asked.latest) {
      throw invalidParameter(
        "latest",
        `needs the archive, since only that knows which event is an object's newest. ${asked.deliverySuccess === null ? "Remove it, or ask whoever runs Eventdesk to turn the archive on." : "It cannot be used with delivery_success, which only the provider knows."}`,
      );
    }
    const { filter, warnings } = await resolveCustomers(this, asked);
    const page = await scanPage(this.accounts, filter, request, this.limits);
    const data = await this.withoutErased(page.data);
    return { ...page, data, warnings: uniqueWarnings([...page.warnings, ...warnings]) };
  }

  links(filter: EventFilter, people: string[]): Promise<KnownLinks> {
    checkNames(this.accounts, filter);
    return this.linksAmong(planFeeds(this.accounts, accountsOnly(filter)).feeds, filter, people);
  }

  /** What a bounded scan of these feeds, and a look-up of each email, can tell. */
  async linksAmong(feeds: Feed[], filter: EventFilter, people: string[]): Promise<KnownLinks> {
    const names = feeds.map(({ account, source, context }) => [account.name, source.format.source, context]);
    const found = await Promise.all([
      this.answers.get(JSON.stringify(["links", names, filter.zone]), async () => {
        const value = await scanLinks(feeds, filter, this.limits);
        return { value, sizeBytes: (value.links.length + 1) * LINK_BYTES, keepMs: KEEP_MS.newestPage };
      }),
      lookUpCustomers(feeds, people),
    ]);
    return {
      graph: graphOf(found.flatMap(({ links }) => links)),
      warnings: found.flatMap(({ warnings }) => warnings),
    };
  }

  stats(filter: EventFilter): Promise<EventStats> {
    return countLive(this, filter);
  }

  values(filter: EventFilter, field: string): Promise<TopValues> {
    return countValuesLive(this, filter, field);
  }

  async get(id: string, hints: LookupHints): Promise<EventDetail> {
    const candidates = this.accounts.flatMap((account) =>
      account.sources
        .filter((source) => isPlainId(id) && source.mayHaveId(id))
        .map((source) => ({ account, source })),
    );
    const { event, origin } = await firstFound(
      candidates,
      ({ account, source }) =>
        account.name === (hints.account ?? account.name) &&
        source.format.source === (hints.source ?? source.format.source),
      ({ account, source }) =>
        readEvent(account, source, id, (account.supportsContext && hints.context) || null),
      missingMessage(this.accounts),
    );
    if ((await this.withoutErased([event])).length === 0)
      throw new DeskError("not_found", "This event was erased.");
    return detailOf(event, formatOf(event.row.source), origin);
  }
}

function missingMessage(accounts: Account[]): string {
  const [age = "too old"] = accounts.flatMap(({ provider, sources }) =>
    sources.flatMap(({ keepsMs }) =>
      keepsMs ? `older than the ${Math.round(keepsMs / DAY_MS)} days that ${provider.label} keeps` : [],
    ),
  );
  return `None of your accounts has this event. It may be ${age}, or belong to the other mode (live or test) or to another account.`;
}

async function readEvent(account: Account, source: Source, id: string, context: string | null) {
  const [payload, providerAccountId] = await Promise.all([
    source.readEvent(id, context),
    account.providerAccountId(),
  ]);
  const origin = { ...originOf(account, context), providerAccountId };
  const { format } = source;
  const event = format.toEvent(payload, origin);
  if (!event) {
    throw new DeskError(
      "provider_bad_response",
      `${format.label} sent this event in a form that cannot be read. Look it up in its dashboard.`,
    );
  }
  return { event, origin };
}
