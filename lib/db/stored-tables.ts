import type { Generated } from "kysely";
import type { Mode } from "@/lib/model/events/event";
import type { SortKeyColumn } from "./sort-key";

/** The part of the archive that nothing could make again. Only a tested migration may change its shape. */
export interface StoredTables {
  /** Where each event came from, and its order among the others. */
  events: {
    sort_key: SortKeyColumn;
    id: string;
    account: string;
    source: string;
    context: string | null;
    mode: Mode | "";
    /** Another copy of the event replaces this one only if it ranks higher. */
    copy_rank: number;
    /** The number of the write that first brought it. */
    arrival: number;
  };
  /** Apart from the rest, so that lists and counts never page through payloads. */
  payloads: { sort_key: SortKeyColumn; payload: string };
  /** One row, from the first event on. */
  archive_state: {
    id: 1;
    /** How many writes have brought events. */
    arrivals: number;
    /** The version of all derived data, apart from what lies under `rebuild_below`. */
    derived_version: number;
    /** Set during a rebuild, which has yet to do the events under this sort key. */
    rebuild_below: bigint | null;
    /** Whether a rebuild has masked secrets whose old bytes may still be in the files. */
    needs_scrub: Generated<0 | 1>;
  };
  /** Notifications whose details are still to be fetched. */
  pending_details: {
    id: string;
    account: string;
    source: string;
    context: string | null;
    created_ms: number;
    attempts: number;
    due_ms: number;
    /** Whether it came by poll or webhook. */
    news: Generated<0 | 1>;
  };
  /** Hashes of the events and customers that were erased, so that they stay out. */
  erasures: { hash: string; erased_ms: number };
  /** Where each source's sync stands, as JSON. */
  feeds: { account: string; source: string; state: string };
  /** Requests sent to each source, by day. */
  provider_reads: { account: string; source: string; day_ms: number; reads: number };
  /** Small named values that instances share. */
  facts: { name: string; value: string };
  leases: { name: string; holder: string; expires_ms: number };
}
