import type { Database } from "@/lib/db/database";
import { sortKeyText, toSortKeys } from "@/lib/db/sort-key";
import type { Sql } from "@/lib/db/tables";
import type { Derived } from "./derive";
import { numberKinds } from "./kinds";
import { countLinks } from "./links";
import { countEvents, recountMeterErrors } from "./rollups";
import { TAGS } from "./terms";

/** Puts events into every derived table, index and count, inside the caller's `write`. */
export async function addDerived(
  db: Database,
  tx: Sql,
  entries: { sortKey: bigint; derived: Derived }[],
): Promise<void> {
  if (entries.length === 0) return;
  const kinds = await numberKinds(
    tx,
    entries.map(({ derived }) => derived.kind),
  );
  const events = entries
    .map(({ sortKey, derived }, index) => ({ ...derived, sortKey, kind: kinds[index] ?? 0 }))
    .sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));

  await db.insertRows(
    tx,
    "event_rows",
    ["sort_key", "kind", "failed", "repeats", "row_json", "links", "fields", "object_key"],
    events.map((e) => [e.sortKey, e.kind, e.failed, e.repeats, e.rowJson, e.links, e.fields, e.objectKey]),
  );
  await db.indexTerms(
    tx,
    events.map(({ sortKey, terms, kind }) => ({ sortKey, terms: `${TAGS.kind(kind)} ${terms}` })),
  );
  await countEvents(db, tx, events, 1);
  await countLinks(
    db,
    tx,
    events.map(({ links }) => links),
    1,
  );

  const reports = events.filter((event) => event.meterErrors.length > 0);
  await db.insertRows(
    tx,
    "meter_errors",
    ["sort_key", "problem", "errors", "usage_ms", "shape"],
    reports.flatMap(({ sortKey, meterErrors }) => meterErrors.map((cells) => [sortKey, ...cells])),
  );
  await recountMeterErrors(
    db,
    tx,
    reports.map(({ sortKey }) => sortKey),
  );
}

/** Undoes `addDerived`. An event that has no derived data is passed over. */
export async function removeDerived(db: Database, tx: Sql, sortKeys: bigint[]): Promise<void> {
  const chosen = db.integers(sortKeys);
  const rows = await tx
    .deleteFrom("event_rows")
    .where("sort_key", "in", chosen)
    .returning(["kind", "failed", "repeats", "links", sortKeyText()])
    .execute();
  await countEvents(
    db,
    tx,
    rows.map((row) => ({ ...row, sortKey: BigInt(row.text) })),
    -1,
  );
  await countLinks(
    db,
    tx,
    rows.map(({ links }) => links),
    -1,
  );
  await db.unindexTerms(tx, sortKeys);

  const reports = await tx
    .deleteFrom("meter_errors")
    .where("sort_key", "in", chosen)
    .returning(sortKeyText())
    .execute();
  await recountMeterErrors(db, tx, toSortKeys(reports));
}
