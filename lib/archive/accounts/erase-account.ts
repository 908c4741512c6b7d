import { setTimeout as sleep } from "node:timers/promises";
import { uniq } from "es-toolkit";
import { isReportFeed, reportFeedName } from "@/lib/archive/sync/feed-state";
import { forgetWebhookSignals } from "@/lib/archive/sync/signals";
import { removeEvents } from "@/lib/archive/write/remove";
import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import { forgetIdentities } from "./identity";

const BATCH = 300;
const PAUSE_MS = 5;

/** Every account that the database has events or sync state of, whether or not it still has a key. */
export async function listStoredAccounts(db: Sql): Promise<string[]> {
  const rows = await db
    .selectFrom("kinds")
    .select("account")
    .union(db.selectFrom("feeds").select("account"))
    .execute();
  return uniq(rows.map(({ account }) => account).filter((name) => !isReportFeed(name))).sort();
}

/**
 * Removes all that the archive has of an account, and resolves to how many events that was. Nothing is recorded to keep
 * them out, so its key would bring them back. `finish` runs in the last transaction.
 */
export async function eraseAccount(
  db: Database,
  name: string,
  finish: (tx: Sql, removed: number) => Promise<void>,
): Promise<number> {
  let removed = 0;
  const removeBatch = async (tx: Sql, after: bigint) => {
    const rows = await tx
      .selectFrom("events")
      .select(sortKeyText())
      .where("account", "=", name)
      .where("sort_key", ">", after)
      .orderBy("sort_key")
      .limit(BATCH)
      .execute();
    const sortKeys = toSortKeys(rows);
    removed += await removeEvents(db, tx, sortKeys);
    return sortKeys.at(-1) ?? null;
  };
  const forgetFeeds = (tx: Sql) =>
    tx
      .deleteFrom("feeds")
      .where("account", "in", [name, reportFeedName(name)])
      .execute();

  // First, so that if this is interrupted no period claims events that are gone.
  await db.write(forgetFeeds);
  for (let after: bigint | null = -1n; after !== null; await sleep(PAUSE_MS)) {
    const from: bigint = after;
    after = await db.write((tx) => removeBatch(tx, from));
  }
  // The identity goes last, together with what a running server stored meanwhile, so that a new key starts from nothing.
  await db.write(async (tx) => {
    for (let after: bigint | null = -1n; after !== null;) after = await removeBatch(tx, after);
    const kinds = tx.selectFrom("kinds").select("id").where("account", "=", name);
    await tx.deleteFrom("event_counts").where("kind", "in", kinds).execute();
    for (const table of ["kinds", "pending_details", "provider_reads"] as const) {
      await tx.deleteFrom(table).where("account", "=", name).execute();
    }
    await forgetFeeds(tx);
    await forgetWebhookSignals(tx, name);
    await forgetIdentities(tx, name);
    await finish(tx, removed);
  });
  if (!(await db.scrub())) {
    throw new DeskError(
      "incomplete",
      "The account's events are gone, but another program is reading the database, so their bytes are still in its log. Close that program and restart Eventdesk.",
    );
  }
  return removed;
}
