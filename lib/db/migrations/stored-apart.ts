import type { Migration } from "./list";

/** Parts the table `events` into where each event came from, which is stored, and its row, which is derived. */
export const storedApart: Migration = (dialect) => {
  const sqlite = dialect === "sqlite";
  const sortKey = `sort_key ${sqlite ? "integer" : "bigint"} primary key`;
  const name = sqlite ? "text" : 'text collate "C"';
  // PostgreSQL's JSON functions refuse a whole row for one escaped zero character in it.
  const context = sqlite ? "row_json ->> 'context'" : `substring(row_json from '"context":"([^"]*)"')`;
  return [
    `create table origins (
      ${sortKey}, id ${name} not null, account ${name} not null, source text not null, context text,
      mode text not null, copy_rank integer not null, arrival bigint not null)`,
    `insert into origins
      select place, events.id, events.account, source, ${context}, mode, fullness, 0
      from events join kinds on kinds.id = kind order by place`,
    `create table event_rows (
      ${sortKey}, kind integer not null, failed integer not null, repeats text, row_json text not null)`,
    "insert into event_rows select place, kind, failed, repeats, row_json from events order by place",
    "drop table events",
    "alter table origins rename to events",
    "create unique index events_by_id on events (id, account)",
    "create index event_rows_by_kind on event_rows (kind, sort_key, failed)",
    ...["payloads", "meter_errors", ...(sqlite ? [] : ["event_terms"])].map(
      (table) => `alter table ${table} rename column place to sort_key`,
    ),

    `create table archive_state (
      id integer primary key, arrivals bigint not null, derived_version integer not null, rebuild_below bigint,
      needs_scrub integer not null default 0)`,
    "insert into archive_state (id, arrivals, derived_version) select 1, 0, 0 where exists (select 1 from events)",
  ];
};
