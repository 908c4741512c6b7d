import { textAt } from "@/lib/model/json";
import { REQUEST_LABEL } from "@/lib/model/search/destination";
import { isPlainId } from "@/lib/model/text/typed-input";
import type { ObjectFormatDefinition } from "@/lib/providers/format";
import { amountOfObject } from "./amounts";
import { objectUrl } from "./dashboard-links";
import { livemodeOf, dashboardOf, STRIPE_VIEW } from "./event-parts";
import { customerOf, titleOf } from "./object-facts";
import { kindOfType, kindsOfId, labelOf, PREFIX_LABELS, prefixOf } from "./object-kinds";
import { particularsOf, paymentReport, presentedAs } from "./payment-report";
import { findReferences } from "./references";

export const stripeObjects: ObjectFormatDefinition = {
  idLabels: { ...PREFIX_LABELS, req: REQUEST_LABEL },
  locate(id, type) {
    if (!isPlainId(id)) return [];
    const hinted = kindOfType(type);
    // Other providers have customers too, so a hint alone does not make an id without a prefix ours.
    const kinds = hinted && (hinted.customIds || prefixOf(id)) ? [hinted] : kindsOfId(id);
    return kinds.flatMap(({ type, api }) => (api ? [{ type, path: `${api}/${id}` }] : []));
  },

  readMasked(payload, { id, type: expectedType }, origin) {
    const type = textAt(payload, "object") ?? expectedType;
    const scope = { context: origin.context, livemode: livemodeOf(payload, origin) };
    const dashboard = dashboardOf(scope, origin);
    return {
      ...STRIPE_VIEW,
      ...scope,
      id,
      type,
      label: labelOf(type),
      account: origin.account,
      status: textAt(payload, "status"),
      deleted: payload.deleted === true,
      title: titleOf(type, payload),
      customer: customerOf(type, payload),
      amount: amountOfObject(type, payload),
      particulars: [...presentedAs(payload), ...particularsOf(payload)],
      payment: paymentReport(payload),
      payload,
      references: findReferences(payload, { id, type }, dashboard).slice(1),
      dashboardUrl: objectUrl(id, type, payload, dashboard),
    };
  },
};
