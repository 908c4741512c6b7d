import { findPgBouncer, findPostgres, startPostgres } from "../../bin/postgres.js";
import { startPgBouncer } from "./pgbouncer";

// No test crashes this server, and no database lives long enough to need tidying.
const THROWAWAY = { fsync: "off", full_page_writes: "off", autovacuum: "off", max_connections: 300 };

/** One PostgreSQL for all of Vitest's files. Each test makes a database of its own in it. */
export default async function setup({ provide }) {
  const server = findPostgres() ? await startPostgres(THROWAWAY) : null;
  provide("postgresUrl", server?.url ?? null);
  const pooler = server && findPgBouncer() ? await startPgBouncer(server.url) : null;
  provide("pgbouncerUrl", pooler?.url ?? null);
  return () => [pooler, server].forEach((own) => own?.remove());
}
