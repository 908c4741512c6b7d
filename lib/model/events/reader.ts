import type { TopValues } from "@/lib/model/fields/top-values";
import type { LinkGraph } from "@/lib/model/links/link";
import type { EventFilter } from "@/lib/model/search/filter";
import { NO_TEXT_RULES, type TextRules } from "@/lib/model/text/text-rules";
import type { DeskEvent, EventDetail, EventRow, Mode } from "./event";
import type { EventStats } from "./stats";

export interface PageRequest {
  limit: number;
  /** Takes the place of `limit` where the archive alone answers. */
  archiveLimit?: number;
  cursor: string | null;
}

/** Why an answer is partial. `account` and `source` are empty when it concerns no one source. */
export interface Warning {
  account: string;
  source: string;
  code: string;
  message: string;
}

export interface EventPage<Item = EventRow> {
  data: Item[];
  nextCursor: string | null;
  /** `live` whenever a provider was asked. */
  servedBy: "live" | "archive";
  /** Set when a live answer has the archive's events in it too. */
  withArchive?: true;
  warnings: Warning[];
  /** While there is a next page: every match newer than this time has been listed. Null if not known. */
  searchedBackTo: string | null;
}

/** Where to look first. The id alone is enough, except for a connected account's `context`. */
export interface LookupHints {
  account?: string;
  context?: string;
  source?: string;
  /** For an object: its kind, when the id does not tell. */
  type?: string;
}

export interface EventReader {
  list(filter: EventFilter, page: PageRequest): Promise<EventPage>;
  /** The same list with whole events, for exports and counts. */
  read(filter: EventFilter, page: PageRequest): Promise<EventPage<DeskEvent>>;
  stats(filter: EventFilter): Promise<EventStats>;
  values(filter: EventFilter, field: string): Promise<TopValues>;
  /** Throws `not_found` only when every source that could have the event said so. */
  get(id: string, hints: LookupHints): Promise<EventDetail>;
  /** The links among the events of the filter's accounts, at any time. `people` are ids or emails worth a look-up. */
  links(filter: EventFilter, people: string[]): Promise<KnownLinks>;
}

export interface KnownLinks {
  graph: LinkGraph;
  /** Why some may be missing. */
  warnings: Warning[];
}

/** What is connected, for the filter controls. It holds no secret. */
export interface Catalog {
  demo: boolean;
  archive: boolean;
  accounts: {
    name: string;
    providerLabel: string;
    mode: Mode | null;
    /** False when its key was removed, and only its stored events are left. */
    connected: boolean;
  }[];
  sources: {
    name: string;
    label: string;
    providerLabel: string;
    supportsContext: boolean;
    tracksDelivery: boolean;
    /** How long the provider keeps these events, if it says. */
    keepsDays: number | null;
  }[];
  /** What people call the thing that each id prefix stands for. */
  idLabels: Record<string, string>;
  /** Of every provider, connected or not, so that the browser keeps any secret out of an address. */
  textRules: TextRules;
}

/** The answer of `GET /api/event-types`. */
export interface KnownTypes {
  data: { type: string; sources: string[] }[];
}

/** What someone who is signed out is told. */
export const NO_CATALOG: Catalog = {
  demo: false,
  archive: false,
  accounts: [],
  sources: [],
  idLabels: {},
  textRules: NO_TEXT_RULES,
};
