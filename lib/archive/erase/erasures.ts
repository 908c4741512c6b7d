import { createHash } from "node:crypto";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import type { EventRow } from "@/lib/model/events/event";
import { normalizeText } from "@/lib/model/text/typed-input";

export function foldEmail(email: string): string {
  return normalizeText(email).toLowerCase();
}

// Hashed, so that the list of what was erased does not itself name anyone. Ids keep their case.
const hashOf = (name: string) =>
  createHash("sha256")
    .update(name.includes("@") ? foldEmail(name) : name)
    .digest("base64");

/** Keeps out these events, and these customers' (by id or email) events up to now. Their later ones are stored. */
export async function recordErasure(db: Database, tx: Sql, names: string[]): Promise<void> {
  const rows = [...new Set(names.map(hashOf))].map((hash) => [hash, Date.now()]);
  const suffix = "on conflict (hash) do update set erased_ms = excluded.erased_ms";
  await db.insert(tx, { table: "erasures", columns: ["hash", "erased_ms"], rows, suffix });
}

export async function wasErased(db: Database, eventId: string): Promise<boolean> {
  return Boolean(
    await db.read
      .selectFrom("erasures")
      .select("hash")
      .where("hash", "=", hashOf(eventId))
      .executeTakeFirst(),
  );
}

interface Erasable {
  row: Pick<EventRow, "id" | "customer" | "object">;
  createdMs: number;
  payments: string[];
}

export async function withoutErased<Item extends Erasable>(
  db: Database,
  tx: Sql,
  items: Item[],
): Promise<Item[]> {
  if (!(await tx.selectFrom("erasures").select("hash").limit(1).executeTakeFirst())) return items;
  const hashes = items.map(({ row, payments }) =>
    [row.id, row.customer?.id, row.customer?.email, row.object?.id, ...payments].flatMap((name) =>
      name ? hashOf(name) : [],
    ),
  );
  const found = await tx
    .selectFrom("erasures")
    .selectAll()
    .where("hash", "in", db.texts(hashes.flat()))
    .execute();
  const erasedMs = new Map(found.map(({ hash, erased_ms }) => [hash, erased_ms]));
  return items.filter(({ createdMs }, index) => {
    const [own = "", ...others] = hashes[index] ?? [];
    return !erasedMs.has(own) && others.every((hash) => createdMs > (erasedMs.get(hash) ?? -1));
  });
}
