import type { DeskEvent } from "@/lib/model/events/event";
import { listAt, textAt, valueAt, type JsonObject } from "@/lib/model/json";
import { link, NAMES, type Link } from "@/lib/model/links/link";
import type { OrderHints } from "@/lib/model/links/same-second";
import { payerLinks } from "@/lib/providers/payer-links";
import type { ShopOrder } from "./order";
import { idOf } from "./references";

/** Where each kind names what it belongs to, and what belongs to it. Its customer is found without this. */
const PARENTS: Partial<Record<string, Record<string, Link["kind"]>>> = {
  payment: { subscription: "of", session: "of" },
  refund: { payment: "part" },
  refund_request: { payment: "part" },
};
const CHILDREN: Partial<Record<string, Record<string, Link["kind"]>>> = {
  payment: { refunds: "part", refund_requests: "part" },
  subscription: { payments: "of" },
};

/** A payment's statuses in order. It can fail and still be captured. */
const PROGRESS = ["pending", "failed", "authorized", "expired", "cancelled", "captured", "refunded"];

export function belongsTo(
  { row, createdMs }: DeskEvent,
  object: JsonObject | null,
  order: ShopOrder | null,
): Link[] {
  const { id, type: kind = "" } = row.object ?? {};
  const customer = row.customer?.id && NAMES.customer(row.customer.id);
  const own = kind === "customer" ? object : valueAt(object, "customer");
  const tableOf = (tables: typeof PARENTS) =>
    Object.entries((Object.hasOwn(tables, kind) && tables[kind]) || {});
  const isRenamed = order !== null && order.number !== order.key;
  return [
    ...tableOf(PARENTS).flatMap(([key, tie]) => link(id, tie, idOf(valueAt(object, key) ?? null))),
    ...tableOf(CHILDREN).flatMap(([key, tie]) =>
      listAt(object, key).flatMap((child) => link(idOf(child), tie, id)),
    ),
    ...link(id, NAMES.customer, row.customer?.id),
    ...link(customer, NAMES.email, textAt(own, "email"), createdMs),
    ...link(customer, NAMES.called, row.customer?.name, createdMs),
    ...(kind === "payment" ? payerLinks(row, object) : []),
    ...link(id, NAMES.order, order?.key),
    ...(isRenamed
      ? [order.number, textAt(object, "external_order_num")].flatMap((number) =>
          link(id, NAMES.number, number),
        )
      : []),
  ];
}

export function orderHints(type: string, snapshot: JsonObject | null): OrderHints {
  const status = PROGRESS.indexOf(textAt(snapshot, "status") ?? "");
  const refunds = listAt(snapshot, "refunds").length;
  const progress = type.endsWith(".deleted") ? Infinity : status < 0 ? null : status + refunds;
  return { snapshot, previous: null, progress, stage: null };
}
