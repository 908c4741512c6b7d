import { idAt } from "@/lib/model/events/envelope";
import { type Json, listAt, textAt } from "@/lib/model/json";
import type { Meter } from "@/lib/model/meter-errors/triage";
import type { MeterSource } from "@/lib/providers/provider";
import { readFromStripe, type StripeConnection } from "./client";
import { readUsage } from "./usage";

const PATH = "/v1/billing/meters";
const MOST_PAGES = 10;

export function meterSource(connection: StripeConnection): MeterSource {
  const read = (path: string, context: string | null, query?: string) =>
    readFromStripe(connection, { path, query, label: "Stripe", context, keepMs: 0 });

  return {
    read: async (id, context) => toMeter(await read(`${PATH}/${id}`, context)),

    usage: (request) =>
      readUsage(
        (subpath, query) => read(`${PATH}/${request.meterId}${subpath}`, request.context, query),
        request,
      ),

    async list(context) {
      const meters: Meter[] = [];
      for (let page = 0; page < MOST_PAGES; page++) {
        const after = meters.at(-1)?.id;
        const body = await read(PATH, context, `limit=100${after ? `&starting_after=${after}` : ""}`);
        meters.push(...listAt(body, "data").flatMap((entry) => toMeter(entry) ?? []));
        if (body.has_more !== true) break;
      }
      return meters;
    },
  };
}

function toMeter(meter: Json): Meter | null {
  const id = idAt(meter, "id");
  if (!id) return null;
  const eventName = textAt(meter, "event_name");
  return {
    id,
    name: textAt(meter, "display_name") ?? eventName ?? id,
    eventName,
    customerKey: textAt(meter, "customer_mapping", "event_payload_key"),
    valueKey: textAt(meter, "value_settings", "event_payload_key"),
    active: textAt(meter, "status") !== "inactive",
  };
}
