import type { ColumnType, Generated, Kysely } from "kysely";
import type { Mode } from "@/lib/model/events/event";
import type { AccessTables } from "./access-tables";
import type { TeamTables } from "./team-tables";

/** See `sort_key.ts`. It is too large for a JavaScript number, so it is read with `sortKeyText`. */
type SortKey = ColumnType<bigint, bigint, never>;
type Flag = 0 | 1;

export interface Tables extends AccessTables, TeamTables {
  schema_version: { version: number };
  /** Small named values that instances share. */
  facts: { name: string; value: string };
  /** The few hundred combinations that the filter's pickers choose among. */
  kinds: {
    id: Generated<number>;
    account: string;
    source: string;
    type: string;
    mode: Mode | "";
    repeats: Flag;
  };
  events: {
    sort_key: SortKey;
    id: string;
    account: string;
    kind: number;
    failed: Flag;
    repeats: string | null;
    /** A copy replaces the stored one only if this is higher. */
    fullness: number;
    row_json: string;
  };
  /** Apart from `events`, so that lists and counts never page through payloads. */
  payloads: { sort_key: SortKey; payload: string };
  /** Events by hour and by day. Kind 0 adds up those that an unfiltered list shows. */
  event_counts: { step_ms: number; kind: number; slot_ms: number; events: number; failures: number };
  /** A report's share in each problem, and its total under the code `*`. */
  meter_errors: {
    sort_key: SortKey;
    problem: string;
    errors: number | null;
    usage_ms: number;
    shape: string;
  };
  /** `meter_errors` by hour and by day. */
  meter_counts: {
    step_ms: number;
    slot_ms: number;
    problem: string;
    errors: number;
    reports: number;
    uncounted: number;
    first_ms: number;
    last_ms: number;
    usage_ms: number;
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
    news: Generated<Flag>;
  };
  /** Hashes of the events and customers that were erased, so that they stay out. */
  erasures: { hash: string; erased_ms: number };
  /** Where each source's sync stands, as JSON. */
  feeds: { account: string; source: string; state: string };
  /** Requests sent to each source, by day. */
  provider_reads: { account: string; source: string; day_ms: number; reads: number };
  leases: { name: string; holder: string; expires_ms: number };
}

export type Sql = Kysely<Tables>;
