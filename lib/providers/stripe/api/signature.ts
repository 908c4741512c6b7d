import Stripe from "stripe";

const TOLERANCE_SECONDS = 300;

// The SDK signs text, so the bytes must be decoded in a way that hides no difference between them.
const EXACT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function isSignedByStripe(body: Uint8Array, headers: Headers, secret: string): boolean {
  const header = headers.get("stripe-signature") ?? "";
  // The SDK refuses only old timestamps, so a request dated next year could be replayed until then.
  const times = header.split(",").filter((part) => part.startsWith("t="));
  const latest = Date.now() / 1000 + TOLERANCE_SECONDS;
  if (!times.every((part) => Number(part.slice("t=".length)) <= latest)) return false;
  try {
    const text = EXACT_UTF8.decode(body);
    return Stripe.webhooks.signature?.verifyHeader(text, header, secret, TOLERANCE_SECONDS) === true;
  } catch {
    // The SDK's message can quote part of the secret.
    return false;
  }
}
