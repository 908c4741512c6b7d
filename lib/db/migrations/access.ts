import type { Migration } from "./list";

export const access: Migration = (dialect) => {
  const sqlite = dialect === "sqlite";
  const [date, flag] = sqlite ? ["date", "integer"] : ["timestamptz", "boolean"];
  const common = `id text not null primary key, "createdAt" ${date} not null, "updatedAt" ${date} not null`;
  const owner = "text not null references people (id) on delete cascade";
  return [
    // These four are better-auth's, with its column names.
    `create table people (
      ${common}, name text not null, email text not null unique, "emailVerified" ${flag} not null, image text,
      role text not null default 'member', standing text not null default 'by_domain')`,
    `create table sessions (
      ${common}, "userId" ${owner}, token text not null unique, "expiresAt" ${date} not null,
      "ipAddress" text, "userAgent" text)`,
    `create index "sessions_userId_idx" on sessions ("userId")`,
    `create table credentials (
      ${common}, "userId" ${owner}, "accountId" text not null, "providerId" text not null, password text,
      "accessToken" text, "refreshToken" text, "idToken" text, scope text,
      "accessTokenExpiresAt" ${date}, "refreshTokenExpiresAt" ${date})`,
    `create index "credentials_userId_idx" on credentials ("userId")`,
    `create table verifications (
      ${common}, identifier text not null, value text not null, "expiresAt" ${date} not null)`,
    "create index verifications_identifier_idx on verifications (identifier)",

    `create table password_links (person ${owner} primary key, hash text not null unique, expires_ms bigint not null)`,
    "create table sign_in_attempts (name text primary key, attempts integer not null, until_ms bigint not null)",
    `create table audit (
      id ${sqlite ? "integer primary key" : "bigint primary key generated always as identity"},
      at_ms bigint not null, actor_id text, actor_name text not null, action text not null, subject text not null)`,
    "create index audit_by_actor on audit (actor_id, id)",
    "create index audit_by_action on audit (action, id)",
  ];
};
