import { createHash } from "node:crypto";
import { MASK } from "@/lib/model/masking/secret-shapes";
import type { Account, AccountSettings } from "./provider";

const SHORTEST_REAL_KEY = 12;

/** Old keys have no prefix by which masking could know them, should one be pasted into a payload. */
export function maskKey(text: string, key: string): string {
  return key.length < SHORTEST_REAL_KEY ? text : text.replaceAll(key, MASK);
}

/** What an account does with its secrets, without handing them out. */
export function secretUses(
  { key, webhookSecrets, ownContext }: AccountSettings,
  isSignedWith: (body: Uint8Array, headers: Headers, secret: string) => boolean,
): Pick<Account, "keyHash" | "maskKey" | "isSigned"> {
  return {
    keyHash: createHash("sha256")
      .update(key + (ownContext ?? ""))
      .digest("hex")
      .slice(0, 16),
    maskKey: (text) => maskKey(text, key),
    isSigned: (body, headers) => webhookSecrets.some((secret) => isSignedWith(body, headers, secret)),
  };
}
