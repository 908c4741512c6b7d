import { idAt } from "@/lib/model/events/envelope";
import { listAt, textAt, valueAt } from "@/lib/model/json";
import { link, NAMES, scopeOf, type ScopedLink } from "@/lib/model/links/link";
import { KEEP_MS } from "@/lib/providers/http/paging";
import { readFromStripe, type StripeConnection } from "./client";

/** Stripe compares the email exactly, so a customer who was saved with capitals is found only through their events. */
export async function findCustomers(
  connection: StripeConnection,
  email: string,
  context: string | null,
): Promise<ScopedLink[]> {
  const query = String(new URLSearchParams({ email, limit: "100" }));
  const body = await readFromStripe(connection, {
    path: "/v1/customers",
    query,
    label: "Stripe",
    context,
    keepMs: KEEP_MS.event,
  });
  return listAt(body, "data").flatMap((customer) => {
    const id = idAt(customer, "id");
    if (!id) return [];
    const scope = scopeOf({
      account: connection.name,
      context,
      livemode: valueAt(customer, "livemode") === true,
    });
    return [
      ...link(id, NAMES.customer, id),
      ...link(NAMES.customer(id), NAMES.email, textAt(customer, "email"), Date.now()),
      ...link(NAMES.customer(id), NAMES.called, textAt(customer, "name"), Date.now()),
    ].map((found) => ({ ...found, scope }));
  });
}
