import { findPostgres, startPostgres } from "../../bin/postgres.js";

// No test crashes this server, and no database lives long enough to need tidying.
const THROWAWAY = { fsync: "off", full_page_writes: "off", autovacuum: "off" };

/** One PostgreSQL for all of Vitest's files. Each test makes a database of its own in it. */
export default async function setup({ provide }) {
  const server = findPostgres() ? await startPostgres(THROWAWAY) : null;
  provide("postgresUrl", server?.url ?? null);
  return () => server?.remove();
}
