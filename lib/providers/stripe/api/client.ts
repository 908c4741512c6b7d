import Stripe from "stripe";
import type { Mode } from "@/lib/model/events/event";
import type { HttpClient, ProviderRequest } from "@/lib/providers/http/http-client";

/** What the two Stripe sources share. */
export interface StripeConnection {
  name: string;
  mode: Mode | null;
  client: HttpClient;
  apiVersion: string | null;
  ownContext?: string | null;
}

// Before this version the v2 list demands an object id, or spells its time filter another way.
const FIRST_USABLE_V2_VERSION = "2025-11-17";

export function stripeHeaders(
  { apiVersion, ownContext }: StripeConnection,
  path: string,
  context: string | null,
) {
  const tooOld = path.startsWith("/v2/") && apiVersion !== null && apiVersion < FIRST_USABLE_V2_VERSION;
  const headers: Record<string, string> = { "stripe-version": (!tooOld && apiVersion) || Stripe.API_VERSION };
  if (ownContext) {
    headers["stripe-context"] = context ? `${ownContext}/${context}` : ownContext;
  } else if (context) {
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
