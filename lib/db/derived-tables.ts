import type { Generated } from "kysely";
import type { Mode } from "@/lib/model/events/event";
import type { SortKeyColumn } from "./sort-key";

/** What is worked out from the stored events. A rebuild makes all of it again. */
export interface DerivedTables {
  /** The few hundred combinations that the filter's pickers choose among. */
  kinds: {
    id: Generated<number>;
    account: string;
    source: string;
    type: string;
    mode: Mode | "";
    repeats: 0 | 1;
  };
  /** Each event as a line of the table. */
  event_rows: {
    sort_key: SortKeyColumn;
    kind: number;
    failed: 0 | 1;
    repeats: string | null;
    row_json: string;
    /** The event's share in the table `links`. */
    links: string | null;
    /** Its named and metadata fields, as JSON. They are also its share in `field_counts`. */
    fields: string | null;
    /** The same for all of one source's events about one object. */
    object_key: number | null;
  };
  /** What belongs to what, and how many events say so. */
  links: { child: string; parent: string; scope: string; kind: string; events: number; stated_ms: number };
  /** The word index. Its shape differs between the databases, so it is used through `Database` alone. */
  event_terms: { terms: string };
  /** Events by hour and by day. Kind 0 adds up those that an unfiltered list shows. */
  event_counts: { step_ms: number; kind: number; slot_ms: number; events: number; failures: number };
  /** How many events of a day show each value of a field. The value is JSON text, which can hold any character. */
  field_counts: { field: string; slot_ms: number; kind: number; value: string; events: number };
  /** A report's share in each problem, and its total under the code `*`. */
  meter_errors: {
    sort_key: SortKeyColumn;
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
}
