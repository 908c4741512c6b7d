import { LRUCache } from "lru-cache";
import type { MeterDirectory } from "@/lib/model/meter-errors/counting/meter-triage";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { isPlainId } from "@/lib/model/text/typed-input";
import { MINUTE_MS } from "@/lib/model/time/time-units";
import type { Account, MeterSource } from "@/lib/providers/provider";

const WAIT_MS = 2500;
const KEEP_MS = 5 * MINUTE_MS;
const KEEP_FAILURE_MS = 20_000;

/** Meters from their provider. They seldom change, so an old answer is given while a new one is fetched. */
export function meterDirectory(accounts: Account[]): MeterDirectory {
  function cached<Value>(load: (source: MeterSource, key: ProblemKey) => Promise<Value | null>) {
    const answers = new LRUCache<string, { value: Value | null }, ProblemKey>({
      max: 2000,
      ttl: KEEP_MS,
      allowStale: true,
      // A caller stops waiting after WAIT_MS, but the request goes on and its answer is kept.
      allowStaleOnFetchAbort: true,
      ignoreFetchAbort: true,
      async fetchMethod(_name, stale, { context: key, options }) {
        const source = accounts.find((account) => account.name === key.account)?.meters;
        const value = source ? await load(source, key).catch(() => null) : null;
        if (value === null) options.ttl = KEEP_FAILURE_MS;
        return { value: value ?? stale?.value ?? null };
      },
    });
    return async (name: string, key: ProblemKey) =>
      (await answers.fetch(name, { context: key, signal: AbortSignal.timeout(WAIT_MS) }))?.value ?? null;
  }

  const find = cached(async (source, { meterId, context }) =>
    meterId && isPlainId(meterId) ? source.read(meterId, context) : null,
  );
  const list = cached((source, { context }) => source.list(context));
  return {
    find: (key) => find([key.account, key.context, key.meterId].join(), key),
    list: (key) => list([key.account, key.context].join(), key),
  };
}
