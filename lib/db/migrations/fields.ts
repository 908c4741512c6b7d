import type { Migration } from "./list";

/** Both are derived, so the rebuild that follows fills them. */
export const fields: Migration = () => [
  "alter table event_rows add column fields text",
  "alter table event_rows add column object_key bigint",
  "create index event_rows_by_object on event_rows (object_key, sort_key)",
];
