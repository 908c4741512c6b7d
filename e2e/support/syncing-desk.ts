import { onTestFinished, vi } from "vitest";
import { startDemoProvider } from "@/lib/demo/server";
import { openDesk } from "@/lib/server/desk";
import { readSettings } from "@/lib/server/settings/settings";
import { syncNow } from "@/lib/server/sync-now";
import { settingsFor } from "./app";
import { emptyDatabase, scratchFolder } from "./archive-desk";
import { QUICK, walk } from "./live-desk";

/** Twenty past the hour, so that no sweep falls due unless a test goes that far. */
export const START_MS = Date.UTC(2027, 2, 10, 9, 20);

export const pass = (ms: number) => vi.setSystemTime(Date.now() + ms);

/**
 * An empty provider and database under a clock that moves only by `pass`. Each call of `open` gives another instance,
 * which works only when it is told to `tick` or `sync`.
 */
export async function syncingDesks(dialect = "sqlite", options = {}) {
  vi.useFakeTimers({ toFake: ["Date"], now: START_MS });
  onTestFinished(() => void vi.useRealTimers());
  const provider = await startDemoProvider({ stories: false, ...options });
  onTestFinished(() => provider.close());
  const storage =
    dialect === "sqlite"
      ? { EVENTDESK_DATA_DIR: scratchFolder() }
      : { DATABASE_URL: (await emptyDatabase(dialect)).location };

  async function open(env = {}) {
    const settings = readSettings({ ...settingsFor(provider), ...storage, ...env });
    const accounts = settings.accounts.map((account) => ({ ...account, limits: QUICK }));
    const desk = await openDesk({ ...settings, accounts });
    let closing;
    const close = () => (closing ??= desk.close());
    onTestFinished(close);
    return {
      desk,
      close,
      db: desk.archive?.store.db,
      tick: () => desk.archive.syncer.tick(),
      sync: () => syncNow(desk),
      statusOf: async (source) => (await desk.status()).sources.find((own) => own.source === source),
      /** From the table itself, since a list would count as looking. */
      heldIds: async () =>
        (
          await desk.archive.store.db.read
            .selectFrom("events")
            .select("id")
            .orderBy("sort_key", "desc")
            .execute()
        ).map(({ id }) => id),
      list: (query = "") => walk(desk.events, query, 100),
    };
  }

  /** The provider's requests from one source since the last call. */
  const takeRequests = (source) => provider.requests.splice(0).filter((request) => request.source === source);
  return { provider, open, takeRequests };
}
