import Stripe from "stripe";
import type { Mode } from "@/lib/events/event";
import { DAY_MS } from "@/lib/events/time-units";
import type { HttpClient, ProviderRequest } from "@/lib/providers/http-client";

/** What the two Stripe sources share. */
export interface StripeConnection {
  name: string;
  mode: Mode | null;
  client: HttpClient;
  apiVersion: string | null;
}

/** Stripe takes no more exact types than this in one list. */
export const MAX_TYPES = 20;
export const KEEPS_EVENTS_MS = 30 * DAY_MS;

// Before this version the v2 list demands an object id, or spells its time filter another way.
const FIRST_USABLE_V2_VERSION = "2025-11-17";

export function stripeHeaders({ apiVersion }: StripeConnection, path: string, context: string | null) {
  const tooOld = path.startsWith("/v2/") && apiVersion !== null && apiVersion < FIRST_USABLE_V2_VERSION;
  const headers: Record<string, string> = { "stripe-version": (!tooOld && apiVersion) || Stripe.API_VERSION };
  if (context) {
    // Stripe documents the older header for a connected account's snapshot events; it cannot hold a path.
    const older = path.startsWith("/v1/events") && /^acct_\w+$/.test(context);
    headers[older ? "stripe-account" : "stripe-context"] = context;
  }
  return headers;
}

export function readFromStripe(connection: StripeConnection, request: Omit<ProviderRequest, "headers">) {
  return connection.client.get({
    ...request,
    headers: stripeHeaders(connection, request.path, request.context),
  });
}

export function setTypes(query: URLSearchParams, types: readonly string[]): void {
  types.forEach((type, index) => query.set(`types[${index}]`, type));
}

/** Thin types, and only they, start with a version: `v1.`, `v2.`. */
export function isThinType(type: string): boolean {
  return /^v\d/.test(type);
}

export function isEventId(id: string): boolean {
  return id.startsWith("evt_");
}
