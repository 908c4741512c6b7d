import { createHash } from "node:crypto";
import { compact } from "es-toolkit";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent, EventRow } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { startsWithAny } from "@/lib/model/text/text-rules";
import { normalizeText } from "@/lib/model/text/typed-input";
import { formatOf, RULES } from "@/lib/providers/registry";

export function foldEmail(email: string): string {
  return normalizeText(email).toLowerCase();
}

// Hashed, so that the list of what was erased does not itself name anyone. Ids keep their case.
const hashOf = (name: string) =>
  createHash("sha256")
    .update(name.includes("@") ? foldEmail(name) : name)
    .digest("base64");

/** Keeps out these events, and these customers' (by id or email) events up to now. Their later ones are stored. */
export async function recordErasure(
  db: Database,
  tx: Sql,
  names: string[],
  atMs = Date.now(),
): Promise<void> {
  const rows = [...new Set(names.map(hashOf))].map((hash) => [hash, atMs]);
  const suffix =
    "on conflict (hash) do update set erased_ms = excluded.erased_ms where excluded.erased_ms > erasures.erased_ms";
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

/** A lookup of when each of these names was erased, which gives -1 for one that never was. */
export async function readErasedMs(
  db: Database,
  tx: Sql,
  names: string[],
): Promise<(name: string) => number> {
  const hashes = new Map(names.map((name) => [name, hashOf(name)]));
  const found = await tx
    .selectFrom("erasures")
    .selectAll()
    .where("hash", "in", db.texts([...hashes.values()]))
    .execute();
  const msByHash = new Map(found.map(({ hash, erased_ms }) => [hash, erased_ms]));
  return (name) => msByHash.get(hashes.get(name) ?? "") ?? -1;
}

interface Erasable {
  row: Pick<EventRow, "id" | "customer" | "object">;
  createdMs: number;
  payments: string[];
  payloadJson: string;
}

const EMAIL = /(?<![\w.+-])[\w.+-]{1,64}@[a-z\d-]+(?:\.[a-z\d-]+)+/gi;
const ID = /(?<!\w)[a-z]{2,8}_\w{4,}/g;

/** Leaves out erased events, and those from before a person's erasure that name them or a payment of theirs. */
export async function withoutErased<Item extends Erasable>(
  db: Database,
  tx: Sql,
  items: Item[],
): Promise<Item[]> {
  if (!(await tx.selectFrom("erasures").select("hash").limit(1).executeTakeFirst())) return items;
  const names = items.map(namesIn);
  const erasedMs = await readErasedMs(db, tx, [...names.flat(), ...items.map(({ row }) => row.id)]);
  return items.filter(
    ({ row, createdMs }, index) =>
      erasedMs(row.id) < 0 && (names[index] ?? []).every((name) => createdMs > erasedMs(name)),
  );
}

/** Whom an event is about. One that is about nobody in particular, such as a meter report, is about all whom it names. */
function namesIn({ row: { customer, object }, payments, payloadJson }: Erasable): string[] {
  const isNobodys = !customer?.id && !customer?.email;
  const text = isNobodys
    ? payloadJson.replace(/\\[nrt]|%(?:25)?(?:20|3d|2f)/gi, " ").replace(/%(?:25)?40/g, "@")
    : "";
  const inText = [
    ...(text.match(EMAIL) ?? []),
    ...(text.match(ID) ?? []).filter((id) => startsWithAny(id, RULES.text.customerIdStarts)),
  ];
  return compact([customer?.id, customer?.email, object?.id, ...payments, ...inText]);
}

/** The same for events as a provider lists them. */
export async function withoutErasedEvents(db: Database, events: DeskEvent[]): Promise<DeskEvent[]> {
  const items = events.map((event) => ({
    event,
    row: event.row,
    createdMs: event.createdMs,
    get payments() {
      return formatOf(event.row.source).linksOf(event).payments;
    },
    get payloadJson() {
      return stringifyJson(event.payload);
    },
  }));
  return (await withoutErased(db, db.read, items)).map(({ event }) => event);
}
