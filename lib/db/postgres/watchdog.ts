import { withTimeout } from "es-toolkit";
import pg from "pg";

/** Together under ten seconds. */
export const PATIENCE = { suspectAfterMs: 3000, answerWithinMs: 4000 };

/**
 * Fails the statements of a database that has frozen, which would otherwise wait for ever. A time limit on each would
 * also stop a migration or a vacuum. So when one takes long, a new connection asks whether the server still answers.
 */
export function watchForFreezing(pool: pg.Pool, config: pg.ClientConfig, patience = PATIENCE): void {
  const timers = new Map<pg.PoolClient, NodeJS.Timeout>();
  let asking: Promise<boolean> | null = null;

  function watch(client: pg.PoolClient): void {
    const timer = setTimeout(async () => {
      asking ??= answers(config, patience.answerWithinMs).finally(() => (asking = null));
      const isAlive = await asking;
      if (timers.get(client) !== timer) return;
      if (isAlive) watch(client);
      else void (client as unknown as pg.Client).end();
    }, patience.suspectAfterMs);
    timers.set(client, timer.unref());
  }

  pool.on("acquire", watch).on("release", (_error, client) => {
    clearTimeout(timers.get(client));
    timers.delete(client);
  });
}

async function answers(config: pg.ClientConfig, withinMs: number): Promise<boolean> {
  const client = new pg.Client({ ...config, connectionTimeoutMillis: withinMs }).on("error", () => {});
  try {
    // A pooler accepts the connection by itself, so it takes a query to reach the database.
    await withTimeout(() => client.connect().then(() => client.query("select 1")), withinMs);
    return true;
  } catch (error) {
    // A refusal, as when it has too many connections, is an answer too.
    return error instanceof pg.DatabaseError;
  } finally {
    void client.end();
  }
}
