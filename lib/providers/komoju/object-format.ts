import { textAt } from "@/lib/model/json";
import { humanize } from "@/lib/model/text/plain-words";
import { isPlainId } from "@/lib/model/text/typed-input";
import type { ObjectFormatDefinition } from "@/lib/providers/format";
import { amountOf, customerOf, titleOf } from "./object-facts";
import { KINDS, objectUrl } from "./object-kinds";
import { particularsOf, paymentReport } from "./payment-report";
import { findReferences, komojuView } from "./references";

export const komojuObjects: ObjectFormatDefinition = {
  idLabels: {},
  locate(id, hint) {
    if (!isPlainId(id) || id.includes("_")) return [];
    const hinted = hint !== null && KINDS.has(hint);
    return [...KINDS].flatMap(([type, { api }]) =>
      api && (!hinted || type === hint) ? [{ type, path: `${api}/${id}` }] : [],
    );
  },

  readMasked(payload, { id, type: expectedType }, origin) {
    const type = textAt(payload, "resource") ?? expectedType;
    const references = findReferences(payload, type).filter((reference) => reference.id !== id);
    return {
      ...komojuView(payload, references, objectUrl(id, type)),
      id,
      type,
      label: humanize(type),
      account: origin.account,
      context: origin.context,
      livemode: origin.mode && origin.mode === "live",
      status: textAt(payload, "status"),
      deleted: payload.status === "deleted",
      title: titleOf(type, payload),
      customer: customerOf(type, payload),
      amount: amountOf(payload),
      particulars: particularsOf(payload),
      payment: paymentReport(type, payload),
    };
  },
};
