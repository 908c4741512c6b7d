import { firstFound } from "@/lib/live/first-found";
import { DeskError, invalidParameter } from "@/lib/model/desk-error";
import { parseFilter, parseList } from "@/lib/model/search/filter";
import { isPlainId, quoted } from "@/lib/model/text/typed-input";
import { usageRange, type MeterUsage } from "@/lib/model/usage/usage";
import type { Account, UsageRequest } from "@/lib/providers/provider";
import { RULES } from "@/lib/providers/registry";
import { parseLookup } from "./http/query";

const MISSING =
  "None of your connected accounts has this meter and this customer. Check both ids, and whether they are live or test.";

interface UsageQuery extends UsageRequest {
  /** Where to look first. */
  account: string | undefined;
}

export function parseUsageQuery(
  typedId: string | undefined,
  query: URLSearchParams,
  nowMs: number,
): UsageQuery {
  const [meterId, { account, context = null }] = parseLookup(typedId, query);
  const [customerId, another] = parseList(query, "customer");
  if (!customerId || another) throw invalidParameter("customer", "must name one customer by id.");
  if (!isPlainId(customerId))
    throw invalidParameter("customer", `cannot be ${quoted(customerId)}. Usage is read by a customer's id.`);
  return {
    meterId,
    customerId,
    account,
    context,
    ...usageRange(parseFilter(query, nowMs, RULES.text), nowMs),
  };
}

/** Asks the provider each time, since accepted usage has no events for an archive to keep. */
export async function readUsage(accounts: Account[], query: UsageQuery): Promise<MeterUsage> {
  const candidates = accounts.flatMap(({ name, meters }) => (meters ? { name, meters } : []));
  if (candidates.length === 0)
    throw new DeskError("not_fetchable", "Usage is read from Stripe, and no Stripe account is connected.");
  const [from, to] = [new Date(query.fromMs).toISOString(), new Date(query.toMs).toISOString()];
  return firstFound(
    candidates,
    ({ name }) => name === (query.account ?? name),
    async ({ name, meters }) => ({ ...(await meters.usage(query)), account: name, from, to, warnings: [] }),
    MISSING,
  );
}
