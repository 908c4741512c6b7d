import Stripe from "stripe";
import { onTestFinished } from "vitest";
import { type DemoOptions, type DemoProvider, startDemoProvider } from "./server";

/** A provider that closes with the test, and its clients. */
export async function startForTest(options: DemoOptions = {}) {
  const demo = await startDemoProvider({ stories: false, ...options });
  onTestFinished(() => demo.close());
  return clientsOf(demo);
}

/** The official SDK pointed at a provider, and a plain authorised GET. */
export function clientsOf(demo: DemoProvider) {
  const { hostname: host, port } = new URL(demo.url);
  const stripe = new Stripe(demo.stripeKey, {
    host,
    port,
    protocol: "http",
    telemetry: false,
    maxNetworkRetries: 0,
  });

  function send(path: string, headers: Record<string, string> = {}, method = "GET") {
    const credentials: Record<string, string> = path.startsWith("/api/")
      ? { authorization: `Basic ${btoa(`${demo.komojuKey}:`)}` }
      : { authorization: `Bearer ${demo.stripeKey}`, "stripe-version": Stripe.API_VERSION };
    return fetch(demo.url + path, { method, headers: { ...credentials, ...headers } });
  }

  async function get(path: string, headers?: Record<string, string>) {
    const response = await send(path, headers);
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  const list = async (path: string, headers?: Record<string, string>) =>
    idsOf((await get(path, headers)).body.data);
  return { demo, stripe, send, get, list };
}

export const idsOf = (events: { id: string }[]) => events.map(({ id }) => id);
