// The peer for webhooks: Supabase's sync engine behind a bare HTTP server. It runs as a process of its own.
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type * as Engine from "@supabase/stripe-sync-engine";
import Stripe from "stripe";

// Only its CommonJS build finds its migrations.
const { runMigrations, StripeSync } = createRequire(import.meta.url)(
  "@supabase/stripe-sync-engine",
) as typeof Engine;
const {
  DATABASE_URL = "",
  STRIPE_SECRET_KEY = "",
  STRIPE_API_BASE = "",
  STRIPE_WEBHOOK_SECRET = "",
} = process.env;

await runMigrations({ databaseUrl: DATABASE_URL, schema: "stripe" });
const engine = new StripeSync({
  poolConfig: { connectionString: DATABASE_URL },
  stripeSecretKey: STRIPE_SECRET_KEY,
  stripeWebhookSecret: STRIPE_WEBHOOK_SECRET,
});
// It has no setting for this, and must never call Stripe itself.
const { hostname: host, port } = new URL(STRIPE_API_BASE);
Object.assign(engine, {
  stripe: new Stripe(STRIPE_SECRET_KEY, { host, port, protocol: "http", telemetry: false }),
});

const server = createServer((request, response) => {
  buffer(request)
    .then((body) => engine.processWebhook(body, String(request.headers["stripe-signature"])))
    .then(
      () => response.end('{"received":true}'),
      (error: unknown) => (console.error(error), response.writeHead(500).end()),
    );
}).listen(0, "127.0.0.1", () =>
  console.log(`ready at http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
