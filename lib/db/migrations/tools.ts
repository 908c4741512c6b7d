import type { Migration } from "./list";

/** Read-only tokens, and alerts for saved views. */
export const tools: Migration = (dialect) => {
  const id = `id ${dialect === "sqlite" ? "integer primary key autoincrement" : "integer primary key generated always as identity"}`;
  return [
    `create table tokens (
      ${id}, name text not null, folded_name text not null unique, hash text not null unique,
      created_ms bigint not null, used_ms bigint)`,
    "alter table saved_views add column alerts integer not null default 0",
    `create table new_events (
      id text not null, account text not null, at_ms bigint not null, primary key (id, account))`,
    `create table view_alerts (
      ${id}, view_id integer not null, events text not null,
      attempts integer not null default 0, due_ms bigint not null default 0, failure text)`,
  ];
};
