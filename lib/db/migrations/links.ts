import type { Migration } from "./list";

/** Both are derived, so the rebuild that follows fills them. */
export const links: Migration = (dialect) => {
  const sqlite = dialect === "sqlite";
  const name = sqlite ? "text" : 'text collate "C"';
  return [
    `create table links (
      child ${name} not null, parent ${name} not null, scope ${name} not null, kind text not null,
      events integer not null, stated_ms bigint not null,
      primary key (child, parent, scope, kind)) ${sqlite ? "without rowid" : ""}`,
    "create index links_by_parent on links (parent)",
    "alter table event_rows add column links text",
  ];
};
