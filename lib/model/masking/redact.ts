import { isJsonObject, type Json, type JsonObject, textAt } from "@/lib/model/json";
import { MASK, maskText } from "./secret-shapes";

/** Masked wherever they are. */
const SECRET_KEYS = new Set([
  "access_token",
  "api_key",
  "authentication_token",
  "client_secret",
  "client_token",
  "cvc",
  "password",
  "private_key",
  "private_key_file_password",
  "refresh_token",
  "secret",
  "secret_key",
  "secret_token",
  "signing_secret",
  "verification_value",
  // Links that grant access.
  "authentication_url",
  "hosted_instructions_url",
  "hosted_invoice_url",
  "hosted_regulatory_receipt_url",
  "hosted_verification_url",
  "hosted_voucher_url",
  "instructions_url",
  "invoice_pdf",
  "mobile_auth_url",
  "receipt_url",
  "session_url",
]);

const URL_KEY = /^url$/;
/** Keys that are secret only within an object of this kind, or under this key. */
const SECRET_KEYS_WITHIN = new Map([
  ["account_link", URL_KEY],
  ["billing_portal.session", URL_KEY],
  ["card", /^number$/],
  ["checkout.session", URL_KEY],
  ["credit_note", /^pdf$/],
  ["file_link", URL_KEY],
  ["identity.verification_session", URL_KEY],
  ["issuing.card", /^number$/],
  ["login_link", URL_KEY],
  ["next_action", /^(?!return_url$)(?:.*_)?(?:url|url_png|url_svg|data|qr_code|stripe_js)$/],
  ["payment_details", /^(?!return_url$)(?:number|(?:.*_)?url(?:_app)?)$/],
  ["recovery", URL_KEY],
  ["v2.core.account_link", URL_KEY],
]);

/** Records of change carry no tag of their own. This is where their parent says what they are about. */
const KIND_BESIDE = new Map([
  ["previous_attributes", ["object", "object"]],
  ["changes", ["related_object", "type"]],
]);

// Far beyond any real payload. What lies deeper is masked unread, so no later walk can overflow the stack.
const MAX_DEPTH = 500;

/** The payload with its secrets masked. Parts that hold none are shared with the original, not copied. */
export function redact(payload: JsonObject): JsonObject {
  return redactObject(payload, undefined, 0);
}

function redactValue(value: Json, localKeys: RegExp | undefined, depth: number): Json {
  if (typeof value === "string") return maskText(value);
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) return MASK;
  if (isJsonObject(value)) return redactObject(value, localKeys, depth);
  if (!Array.isArray(value)) return value;
  let copy: Json[] | undefined;
  value.forEach((item, index) => {
    const masked = redactValue(item, localKeys, depth + 1);
    if (masked !== item) (copy ??= [...value])[index] = masked;
  });
  return copy ?? value;
}

function redactObject(object: JsonObject, inherited: RegExp | undefined, depth: number): JsonObject {
  const localKeys = typeof object.object === "string" ? SECRET_KEYS_WITHIN.get(object.object) : inherited;
  let copy: JsonObject | undefined;
  for (const key in object) {
    const value = object[key] ?? null;
    if (value === null || value === "" || typeof value === "boolean") continue;
    const nested = isJsonObject(value) || Array.isArray(value);
    const secret = SECRET_KEYS.has(key.toLowerCase()) || (!nested && localKeys?.test(key));
    const masked = secret
      ? MASK
      : redactValue(
          key === "metadata" ? withKeysMasked(value) : value,
          nested ? keysUnder(key, object, localKeys) : undefined,
          depth + 1,
        );
    if (masked !== value) (copy ??= { ...object })[key] = masked;
  }
  return copy ?? object;
}

/** People name metadata keys, and so can paste a secret there. Each is numbered, so that two stay two. */
function withKeysMasked(value: Json): Json {
  if (!isJsonObject(value) || Object.keys(value).every((key) => maskText(key) === key)) return value;
  const entries = Object.entries(value);
  return Object.fromEntries(
    entries.map(([key, item], n) => [maskText(key) === key ? key : `${maskText(key)} ${n + 1}`, item]),
  );
}

function keysUnder(key: string, parent: JsonObject, inherited: RegExp | undefined): RegExp | undefined {
  if (key === "metadata") return undefined;
  const kindPath = KIND_BESIDE.get(key);
  return SECRET_KEYS_WITHIN.get((kindPath && textAt(parent, ...kindPath)) ?? key) ?? inherited;
}
