import {
  CompiledQuery,
  Kysely,
  PostgresDialect,
  PostgresDriver,
  type DatabaseConnection,
  type Driver,
} from "kysely";
import pg from "pg";
import type { Sql, Tables } from "@/lib/db/tables";
import { verifying } from "./tls";
import { PATIENCE, watchForFreezing } from "./watchdog";

const [INT8, NUMERIC] = [20, 1700];

// Set for each transaction, since PgBouncer refuses them at the start of a connection and loses them between transactions.
const TRANSACTION_SETTINGS = [
  // An instance that freezes in a write must not hold the lock for ever.
  "set local idle_in_transaction_session_timeout = 60000",
  "set local jit = off",
].join("; ");

/** `onBegin` is sent with the start of each transaction, which saves it a round trip. */
export function connect(url: string, max: number, { onBegin = "", patience = PATIENCE } = {}): Sql {
  const connectionString = verifying(url);
  const pool = new pg.Pool({
    connectionString,
    max,
    connectionTimeoutMillis: patience.suspectAfterMs + patience.answerWithinMs,
    keepAlive: true,
    types: {
      getTypeParser: (id: number) => (id === INT8 || id === NUMERIC ? Number : pg.types.getTypeParser(id)),
    },
  });
  // A restart of the server surfaces in the query that meets it. Unheard, these events would end the process.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  watchForFreezing(pool, { connectionString }, patience);
  // Compiling a query takes longer than any of ours runs.
  const onCreateConnection = async (connection: { executeQuery(query: CompiledQuery): Promise<unknown> }) =>
    void (await connection.executeQuery(CompiledQuery.raw("set jit = off")));
  const config = { pool, onCreateConnection };

  class OwnDriver extends PostgresDriver {
    override async beginTransaction(connection: DatabaseConnection): Promise<void> {
      try {
        await connection.executeQuery(CompiledQuery.raw(`begin; ${TRANSACTION_SETTINGS}; ${onBegin}`));
      } catch (error) {
        // Kysely rolls back only a transaction that it saw begin.
        await connection.executeQuery(CompiledQuery.raw("rollback")).catch(() => {});
        throw error;
      }
    }
  }
  class OwnDialect extends PostgresDialect {
    override createDriver(): Driver {
      return new OwnDriver(config);
    }
  }
  return new Kysely<Tables>({ dialect: new OwnDialect(config) });
}
