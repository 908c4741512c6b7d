// What people do without Eventdesk, and the least that any import must do.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import BetterSqlite from "better-sqlite3";
import type pg from "pg";
import Stripe from "stripe";
import { startDemoProvider } from "@/lib/demo/server";
import type { History } from "./history";
import type { Installation } from "./installation";
import { median, timeMs } from "./measure";

const BATCH = 1000;
const BARE_TABLE = "create table bare (id text primary key, type text, payload text)";
type BareRow = [id: string, type: string, payload: string];

/** Parses each line and inserts it into a table with no index but its key. */
export async function bareImportMs({ folder, client }: Installation, file: string): Promise<number> {
  const insert = client ? await postgresInserter(client) : sqliteInserter(join(folder, "bare.sqlite"));
  return timeMs(async () => {
    let rows: BareRow[] = [];
    for await (const line of createInterface(createReadStream(file))) {
      const { id, type } = JSON.parse(line) as { id: string; type: string };
      if (rows.push([id, type, line]) < BATCH) continue;
      await insert(rows);
      rows = [];
    }
    if (rows.length) await insert(rows);
  });
}

function sqliteInserter(file: string) {
  const db = new BetterSqlite(file).exec(
    `pragma journal_mode = wal; pragma synchronous = full; ${BARE_TABLE}`,
  );
  const insert = db.prepare("insert into bare values (?, ?, ?)");
  return db.transaction((rows: BareRow[]) => rows.forEach((row) => insert.run(row)));
}

async function postgresInserter(client: pg.Client) {
  await client.query(BARE_TABLE);
  return (rows: BareRow[]) => {
    const values = rows.map((_, n) => `($${3 * n + 1}, $${3 * n + 2}, $${3 * n + 3})`);
    return client.query(`insert into bare values ${values.join()}`, rows.flat());
  };
}

export async function ilikeMs(client: pg.Client, customerId: string): Promise<number> {
  const query = "select payload from payloads where payload ilike $1 order by sort_key desc limit 50";
  const runs: number[] = [];
  for (let run = 0; run < 3; run++) runs.push(await timeMs(() => client.query(query, [`%${customerId}%`])));
  return median(runs);
}

/** Pages through Stripe's share of this many events, on a provider that answers at once and has no rate limit. */
export async function sdkSearchMs(history: History, events: number, customerId: string): Promise<number> {
  const provider = await startDemoProvider({ stories: false, quirks: { retentionDays: null } });
  provider.add("stripe-v1", [...history.events(0, events, "stripe-v1")].reverse());
  const { hostname, port } = new URL(provider.url);
  const stripe = new Stripe(provider.stripeKey, { host: hostname, port, protocol: "http", telemetry: false });
  let found = 0;
  const elapsedMs = await timeMs(async () => {
    for await (const { data } of stripe.events.list({ limit: 100 })) {
      found += Number("customer" in data.object && data.object.customer === customerId);
    }
  });
  await provider.close();
  if (found === 0) throw new Error("The SDK did not find the customer.");
  return elapsedMs;
}
