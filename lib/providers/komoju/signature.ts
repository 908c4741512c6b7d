import { createHmac, timingSafeEqual } from "node:crypto";

export function isSignedByKomoju(body: Uint8Array, headers: Headers, secret: string): boolean {
  const given = Buffer.from(headers.get("x-komoju-signature") ?? "");
  const expected = Buffer.from(createHmac("sha256", secret).update(body).digest("hex"));
  return given.length === expected.length && timingSafeEqual(given, expected);
}
