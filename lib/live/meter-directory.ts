import { setTimeout as sleep } from "node:timers/promises";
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
    const answers = new LRUCache<string, { value: Promise<Value | null>; staleAtMs: number }>({ max: 2000 });
    return (name: string, key: ProblemKey): Promise<Value | null> => {
      const known = answers.get(name);
      if (known && Date.now() < known.staleAtMs) return known.value;

      const source = accounts.find((account) => account.name === key.account)?.meters;
      const loading = source ? load(source, key).catch(() => null) : Promise.resolve(null);
      const entry = {
        value: known?.value ?? Promise.race([loading, sleep(WAIT_MS, null)]),
        staleAtMs: Infinity,
      };
      answers.set(name, entry);
      void loading.then((value) => {
        if (value !== null) entry.value = loading;
        entry.staleAtMs = Date.now() + (value === null ? KEEP_FAILURE_MS : KEEP_MS);
      });
      return entry.value;
    };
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
