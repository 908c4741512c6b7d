import { findPostgres, startPostgres } from "../../bin/postgres.js";

/** One PostgreSQL for all of Vitest's files. Each test makes a database of its own in it. */
export default async function setup({ provide }) {
  const server = findPostgres() ? await startPostgres() : null;
  provide("postgresUrl", server?.url ?? null);
  return () => server?.remove();
}
