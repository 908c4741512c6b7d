import { setTimeout as sleep } from "node:timers/promises";
import { isDeskError, type ErrorCode } from "@/lib/model/desk-error";
import { textAt } from "@/lib/model/json";
import { HOUR_MS } from "@/lib/model/time/time-units";
import type { Account } from "@/lib/providers/provider";
import { readFromStripe, type StripeConnection } from "./client";

const WAIT_MS = 500;
const RETRY_MS = HOUR_MS;
/** A restricted key often may not read its own account. */
const CANNOT_TELL: ErrorCode[] = ["provider_permission", "provider_refused", "not_found"];

/** The two ways to ask which Stripe account a key is for. They share the answer. */
export function ownAccountReaders(
  connection: StripeConnection,
  label: string,
): Pick<Account, "providerAccountId" | "readProviderAccountId"> {
  let id = connection.ownContext?.split("/").at(-1) ?? null;
  let retryAtMs = 0;
  let firstWait: Promise<unknown> = Promise.resolve();

  async function readProviderAccountId(): Promise<string | null> {
    try {
      const request = { path: "/v1/account", label, context: null, keepMs: 0 };
      return (id ??= textAt(await readFromStripe(connection, request), "id"));
    } catch (error) {
      if (CANNOT_TELL.some((code) => isDeskError(error, code))) return null;
      throw error;
    }
  }

  // Without the id, links open in whichever account the dashboard shows.
  async function providerAccountId(): Promise<string | null> {
    if (id === null && Date.now() >= retryAtMs) {
      retryAtMs = Date.now() + RETRY_MS;
      firstWait = Promise.race([readProviderAccountId().catch(() => null), sleep(WAIT_MS)]);
    }
    await firstWait;
    return id;
  }
  return { providerAccountId, readProviderAccountId };
}
