import type { Kysely } from "kysely";
import type { AccessTables } from "./access-tables";
import type { DerivedTables } from "./derived-tables";
import type { StoredTables } from "./stored-tables";
import type { TeamTables } from "./team-tables";

export interface Tables extends StoredTables, DerivedTables, AccessTables, TeamTables {
  schema_version: { version: number };
}

/** What a rebuild can make again. Every other table is the only copy of what it holds. */
export const DERIVED_TABLES: (keyof DerivedTables)[] = [
  "kinds",
  "event_rows",
  "event_terms",
  "links",
  "event_counts",
  "field_counts",
  "meter_errors",
  "meter_counts",
];

export type Sql = Kysely<Tables>;
