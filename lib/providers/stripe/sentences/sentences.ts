import {
  clip,
  type Headline,
  headlineOfStatus,
  headlineOfType,
  neutral,
  toneOf,
} from "@/lib/model/events/headline";
import { inWords } from "@/lib/model/text/plain-words";
import { methodName, titleOf } from "@/lib/providers/stripe/object-facts";
import { labelOf } from "@/lib/providers/stripe/object-kinds";
import { BILLING_SENTENCES } from "./billing-sentences";
import { type Happening, newStatus } from "./happening";
import { PAYMENT_SENTENCES } from "./payment-sentences";

const SENTENCES = new Map(Object.entries({ ...PAYMENT_SENTENCES, ...BILLING_SENTENCES }));

/** Families of events that are named after the parent of their object. */
const KIND_OF_FAMILY = new Map([
  ["account.external_account", "payout_account"],
  ["charge.dispute", "dispute"],
  ["charge.refund", "refund"],
  ["customer.discount", "discount"],
  ["customer.source", "payment_source"],
  ["customer.subscription", "subscription"],
  ["customer.tax_id", "tax_id"],
  ["tax.settings", "tax_setup"],
]);
const NAMED_BY_NUMBER = new Set(["credit_note", "invoice", "quote"]);
const NAMED_BY_NAME = new Set(["billing.meter", "coupon", "product"]);
const NAMED_BY_METHOD = new Set(["payment_method", "payment_source"]);

/** Endings of types that name a state rather than a deed. */
const STATE =
  /^(requires_.*|(in)?active|incomplete(_expired)?|past_due|trialing|unpaid|pending|processing|open|overdue|delinquent|in_transit|under_review|available|unavailable|chargeable|ready)$/;

const BOOKKEEPING = new Set(["updated", "updated_at"]);
const MOST_FIELDS_NAMED = 3;

export function headlineOf(happening: Happening): Headline {
  const dot = happening.type.lastIndexOf(".");
  const [family, action] = [happening.type.slice(0, Math.max(0, dot)), happening.type.slice(dot + 1)];
  const subject = subjectOf(family, happening);
  if (!subject || !action) return headlineOfType(happening.type);

  const sentence = SENTENCES.get(happening.type);
  const specific = typeof sentence === "function" ? sentence(happening, subject) : sentence;
  if (specific) return specific;

  const status = action === "updated" ? newStatus(happening) : STATE.test(action) && action;
  if (status) return headlineOfStatus(subject, status);
  if (action === "updated") return neutral(`${subject} updated`, changedFields(happening));
  // Not "Issuing card card shipped".
  const [first, ...rest] = inWords(action).split(" ");
  const words = subject.toLowerCase().split(" ").at(-1) === first ? rest : [first, ...rest];
  return { summary: `${subject} ${clip(words.join(" "))}`.trim(), tone: toneOf(action) };
}

function subjectOf(family: string, { object }: Happening): string {
  const kind = KIND_OF_FAMILY.get(family) ?? family;
  const label = clip(labelOf(kind));
  if (NAMED_BY_METHOD.has(kind)) return methodName(object) ?? label;
  if (kind === "setup_intent" && isForCardsAlone(object.payment_method_types)) return "Card setup";
  const title = titleOf(kind, object);
  if (title && NAMED_BY_NUMBER.has(kind)) return `${label} ${title}`;
  return title && NAMED_BY_NAME.has(kind) ? `${label} “${title}”` : label;
}

function isForCardsAlone(types: unknown): boolean {
  return Array.isArray(types) && types.length === 1 && types[0] === "card";
}

/** "email, name, phone and 2 more" */
function changedFields({ type, changes, object }: Happening): string {
  // The subject says these already: a payment method's type, and the "identity" of `account[identity].updated`.
  const said = [object.type, ...(/\[(.+)]/.exec(type)?.[1]?.split(".") ?? [])];
  const named = new Set(
    changes.flatMap(({ path }) => path.split(".").find((key) => !said.includes(key)) ?? []),
  );
  const fields = [...named].filter((field) => !BOOKKEEPING.has(field));
  const more = fields.length - MOST_FIELDS_NAMED;
  return fields.slice(0, MOST_FIELDS_NAMED).map(inWords).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
