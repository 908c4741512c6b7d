import type { Migration } from "./list";

export const team: Migration = (dialect) => {
  const id = `id ${dialect === "sqlite" ? "integer primary key autoincrement" : "integer primary key generated always as identity"}`;
  const name = dialect === "sqlite" ? "text" : 'text collate "C"';
  return [
    `create table problems (
      problem ${name} primary key, known integer not null, window_ms bigint not null,
      status text not null default 'open', status_version integer not null default 0, resolved_ms bigint,
      assignee_id text, assignee_name text)`,
    // `.002a` is the code `*`, which holds a report's total.
    `insert into problems (problem, known, window_ms)
      select problem, 1, max(usage_ms) from meter_errors where problem || '~' not like '%~.002a~%' group by problem`,
    `create table problem_activity (
      ${id}, problem ${name} not null, at_ms bigint not null, actor text, kind text not null, text text)`,
    "create index problem_activity_by_problem on problem_activity (problem, id)",
    `create table alerts (
      ${id}, problem ${name} not null, kind text not null, errors bigint not null, message text,
      report_ms bigint not null, attempts integer not null default 0, due_ms bigint not null default 0, failure text)`,
    "alter table pending_details add column news integer not null default 0",
    `create table saved_views (
      ${id}, name text not null, folded_name text not null unique, page text not null, query text not null)`,
  ];
};
