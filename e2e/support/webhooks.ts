import { createHmac } from "node:crypto";

export const WEBHOOK_SECRETS = {
  STRIPE_WEBHOOK_SECRET: "whsec_snapshot, whsec_thin",
  KOMOJU_WEBHOOK_SECRET: "komoju-hook",
};

const hmac = (secret: string, text: string) => createHmac("sha256", secret).update(text).digest("hex");

/** A webhook as Stripe would send it, signed without the SDK that checks it. */
export function fromStripe(event: object | string, { secret = "whsec_snapshot", atMs = Date.now() } = {}) {
  const body = typeof event === "string" ? event : JSON.stringify(event, null, 2);
  const seconds = Math.floor(atMs / 1000);
  const signature = `t=${seconds},v1=${hmac(secret, `${seconds}.${body}`)}`;
  return { method: "POST", body, headers: { "stripe-signature": signature } };
}

export function fromKomoju(event: object, secret = "komoju-hook") {
  const body = JSON.stringify(event);
  return { method: "POST", body, headers: { "x-komoju-signature": hmac(secret, body) } };
}
