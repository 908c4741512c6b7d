interface ObjectKind {
  /** Absent when it exists only inside its payment. */
  api?: string;
  dashboard?: string;
}

/** By KOMOJU's `resource` tag, in the order in which an id of unknown kind is tried. */
export const KINDS = new Map<string, ObjectKind>([
  ["payment", { api: "/api/v1/payments", dashboard: "https://app.komoju.com/merchant/payments" }],
  ["customer", { api: "/api/v1/customers" }],
  ["subscription", { api: "/api/v1/subscriptions" }],
  ["session", { api: "/api/v1/sessions" }],
  ["settlement", { api: "/api/v1/settlements" }],
  ["disbursement", { api: "/api/v1/disbursements" }],
  ["chargeback_request", { api: "/api/v1/chargeback_requests" }],
  ["refund", {}],
  ["refund_request", {}],
]);

export function objectUrl(id: string, type: string): string | null {
  const page = KINDS.get(type)?.dashboard;
  return page ? `${page}/${id}` : null;
}
