import type { Migration } from "./list";

export const storedApart: Migration = (dialect) => [
  ...["events", "payloads", "meter_errors", ...(dialect === "postgres" ? ["event_terms"] : [])].map(
    (table) => `alter table ${table} rename column place to sort_key`,
  ),
];
