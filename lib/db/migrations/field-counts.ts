import type { Migration } from "./list";

export const fieldCounts: Migration = (dialect) => {
  const sqlite = dialect === "sqlite";
  const name = sqlite ? "text" : 'text collate "C"';
  return [
    `create table field_counts (
      field ${name} not null, slot_ms bigint not null, kind integer not null, value ${name} not null,
      events integer not null, primary key (field, slot_ms, kind, value)) ${sqlite ? "without rowid" : ""}`,
    // A row's fields are its share in these counts, and no row has one until the rebuild that follows reaches it.
    "update event_rows set fields = null where fields is not null",
  ];
};
