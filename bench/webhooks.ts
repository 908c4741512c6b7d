import { createHmac } from "node:crypto";
import { fileURLToPath } from "node:url";
import { settingsFor, startApp } from "@/e2e/support/app";
import type { Status } from "@/lib/model/events/status";
import { inventHistory } from "./history";
import { install, WEBHOOK_SECRET } from "./installation";
import { download, getJson, median, type Result } from "./measure";

const SENDERS = 16;
const ROUNDS = 5;
const EVENTS_PER_ROUND = 3000;

export function sendWebhook(origin: string, payload: string): Promise<unknown> {
  const time = Math.floor(Date.now() / 1000);
  const signature = createHmac("sha256", WEBHOOK_SECRET).update(`${time}.${payload}`).digest("hex");
  const headers = { "stripe-signature": `t=${time},v1=${signature}`, "content-type": "application/json" };
  return download(`${origin}/api/webhooks/stripe`, { method: "POST", headers }, payload);
}

/** A billing run's events into PostgreSQL. Eventdesk and the peer take turns, on the same events and the same server. */
export async function* benchWebhooks(): AsyncGenerator<Result> {
  const history = await inventHistory();
  const site = await install("postgres", history);
  // The peer's migrations give their tables to this role.
  await site.client?.query("create role postgres");
  const peer = await startApp(
    {
      ...settingsFor(site.provider),
      DATABASE_URL: site.databaseUrl ?? "",
      STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
    },
    {
      command: [
        process.execPath,
        "--import",
        import.meta.resolve("tsx"),
        fileURLToPath(new URL("sync-engine.ts", import.meta.url)),
      ],
    },
  );
  try {
    const [own, peers]: [number[], number[]] = [[], []];
    // The first round warms both up.
    for (let round = 0; round <= ROUNDS; round++) {
      const payloads = Array.from({ length: EVENTS_PER_ROUND }, (_, nth) =>
        history.billingEvent(round * EVENTS_PER_ROUND + nth),
      );
      own.push(await eventsPerSecond(site.app.url, payloads));
      peers.push(await eventsPerSecond(peer.url, payloads));
    }
    const held = (await getJson<Status>(`${site.app.url}/api/status`)).events?.held;
    if (held !== (ROUNDS + 1) * EVENTS_PER_ROUND) throw new Error(`The archive holds ${held} events.`);
    yield {
      name: `Signed webhooks from ${SENDERS} senders against stripe-sync-engine`,
      measured: median(own.slice(1)),
      baseline: median(peers.slice(1)),
      unit: "a second",
      target: { atLeast: 1 },
    };
  } finally {
    await peer.stop();
    await site.remove();
  }
}

async function eventsPerSecond(origin: string, payloads: string[]): Promise<number> {
  const unsent = payloads.values();
  const startMs = performance.now();
  const sendUntilNoneIsLeft = async () => {
    for (const payload of unsent) await sendWebhook(origin, payload);
  };
  await Promise.all(Array.from({ length: SENDERS }, sendUntilNoneIsLeft));
  return payloads.length / ((performance.now() - startMs) / 1000);
}
