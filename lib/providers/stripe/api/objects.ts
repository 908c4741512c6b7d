import { KEEP_MS } from "@/lib/providers/http/paging";
import { readFromStripe, type StripeConnection } from "./client";

/** Each is null in a v2 account unless it is asked for. */
const ACCOUNT_PARTS = [
  "identity",
  "defaults",
  "requirements",
  "future_requirements",
  "configuration.customer",
  "configuration.merchant",
  "configuration.recipient",
];

export function readObject(connection: StripeConnection, path: string, context: string | null) {
  const parts = path.startsWith("/v2/core/accounts/") ? ACCOUNT_PARTS : [];
  const query = parts.map((part, index) => `include[${index}]=${part}`).join("&");
  return readFromStripe(connection, { path, query, label: "Stripe", context, keepMs: KEEP_MS.object });
}
