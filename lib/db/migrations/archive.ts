import type { Migration } from "./list";

export const archive: Migration = (dialect) => {
  const sqlite = dialect === "sqlite";
  // In SQLite only an INTEGER key is the row's own address.
  const placeKey = `place ${sqlite ? "integer" : "bigint"} primary key`;
  const clustered = sqlite ? "without rowid" : "";
  const name = sqlite ? "text" : 'text collate "C"';
  return [
    "create table facts (name text primary key, value text not null)",
    `create table kinds (
      id integer primary key ${sqlite ? "" : "generated always as identity"},
      account text not null, source text not null, type text not null, mode text not null, repeats integer not null,
      unique (account, source, type, mode, repeats))`,
    `create table events (
      ${placeKey}, id ${name} not null, account ${name} not null, kind integer not null, failed integer not null,
      repeats text, fullness integer not null, row_json text not null, unique (id, account))`,
    "create index events_by_kind on events (kind, place, failed)",
    `create table payloads (${placeKey}, payload text not null)`,
    ...(sqlite
      ? [
          `create virtual table event_terms using fts5 (
            terms, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '-_.@+'':^'")`,
        ]
      : [
          `create table event_terms (${placeKey}, terms tsvector not null)`,
          "create index event_terms_by_term on event_terms using gin (terms) with (gin_pending_list_limit = 1024)",
        ]),
    `create table event_counts (
      step_ms integer not null, kind integer not null, slot_ms bigint not null,
      events integer not null, failures integer not null, primary key (step_ms, kind, slot_ms)) ${clustered}`,
    `create table meter_errors (
      place bigint not null, problem ${name} not null, errors bigint, usage_ms bigint not null, shape ${name} not null,
      primary key (place, problem)) ${clustered}`,
    "create index meter_errors_by_shape on meter_errors (problem, shape, place)",
    `create table meter_counts (
      step_ms integer not null, slot_ms bigint not null, problem ${name} not null,
      errors bigint not null, reports integer not null, uncounted integer not null,
      first_ms bigint not null, last_ms bigint not null, usage_ms bigint not null,
      primary key (step_ms, slot_ms, problem)) ${clustered}`,
    `create table pending_details (
      id text not null, account text not null, source text not null, context text, created_ms bigint not null,
      attempts integer not null, due_ms bigint not null, primary key (id, account))`,
    "create table erasures (hash text primary key, erased_ms bigint not null)",
    "create table feeds (account text not null, source text not null, state text not null, primary key (account, source))",
    `create table provider_reads (
      account text not null, source text not null, day_ms bigint not null, reads integer not null,
      primary key (account, source, day_ms))`,
    "create table leases (name text primary key, holder text not null, expires_ms bigint not null)",
  ];
};
