import type { DeskEvent } from "@/lib/model/events/event";
import { type EventFilter } from "@/lib/model/search/filter";
import type { Feed } from "@/lib/providers/feeds";
import type { SourcePage } from "@/lib/providers/provider";
import { hidesRepeats } from "@/lib/providers/registry";
import { matchesFilter } from "./match";

export interface ScannedPage extends SourcePage {
  /** Those of the events that belong in the list. The others still show how far back the feed has been read. */
  matches: DeskEvent[];
  /** The token for the events after this one, where a feed can start from any event. */
  tokenAfter?(event: DeskEvent): string;
}

/** Any list of events, newest first, that a scan can merge with others. */
export interface ScannedFeed {
  account: string;
  source: string;
  label: string;
  read(
    times: Pick<EventFilter, "fromMs" | "toMs">,
    token: string | null,
    wanted: number,
  ): Promise<ScannedPage>;
}

/** A provider's list. Its API applies only part of a filter, so all of it is applied again here. */
export function providerFeed(
  { account, source, context, filter: sent }: Feed,
  filter: EventFilter,
): ScannedFeed {
  return {
    account: account.name,
    source: source.format.source,
    label: source.format.label,
    async read(times, token, wanted) {
      const page = await source.readPage({ filter: { ...sent, ...times }, context, token, wanted });
      const pinned = { ...filter, ...times };
      const matches = page.events.filter(
        (event) => !(event.repeats && hidesRepeats(filter)) && matchesFilter(event, pinned),
      );
      return { ...page, matches, tokenAfter: source.tokenAfter };
    },
  };
}
