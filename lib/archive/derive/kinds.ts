import type { Selectable } from "kysely";
import type { Database } from "@/lib/db/database";
import type { Sql, Tables } from "@/lib/db/tables";
import { modeOf, type DeskEvent } from "@/lib/model/events/event";
import { allows, type EventFilter } from "@/lib/model/search/filter";
import { allowsType } from "@/lib/model/search/type-pattern";
import { hidesRepeats } from "@/lib/providers/registry";

export type Kind = Selectable<Tables["kinds"]>;
type NewKind = Omit<Kind, "id">;

export function kindOf({ row, repeats }: DeskEvent): NewKind {
  // PostgreSQL can neither store a zero character nor index a very long text.
  const type = row.type.slice(0, 500).replaceAll("\0", "\ufffd");
  return {
    account: row.account,
    source: row.source,
    type,
    mode: modeOf(row.livemode) ?? "",
    repeats: repeats ? 1 : 0,
  };
}

export function readKinds(db: Sql): Promise<Kind[]> {
  return db.selectFrom("kinds").selectAll().execute();
}

/** The id of each kind, numbering those that are new. */
export async function numberKinds(db: Database, tx: Sql, kinds: NewKind[]): Promise<number[]> {
  const keyOf = ({ account, source, mode, repeats, type }: NewKind) =>
    `${account} ${source} ${mode} ${repeats} ${type}`;
  const types = db.texts([...new Set(kinds.map(({ type }) => type))]);
  const known = await tx.selectFrom("kinds").selectAll().where("type", "in", types).execute();
  const ids = new Map(known.map((kind) => [keyOf(kind), kind.id]));
  const numbered: number[] = [];
  for (const kind of kinds) {
    const key = keyOf(kind);
    const id =
      ids.get(key) ??
      (await tx.insertInto("kinds").values(kind).returning("id").executeTakeFirstOrThrow()).id;
    ids.set(key, id);
    numbered.push(id);
  }
  return numbered;
}

export function narrowsKinds({ accounts, sources, modes, types }: EventFilter): boolean {
  return [accounts, sources, modes, types].some((values) => values.length > 0);
}

export function kindsMatching(kinds: Kind[], filter: EventFilter): Kind[] {
  const { accounts, sources, modes, types } = filter;
  return kinds.filter(
    (kind) =>
      allows(accounts, kind.account) &&
      allows(sources, kind.source) &&
      allows(modes, kind.mode) &&
      allowsType(types, kind.type) &&
      !(kind.repeats && hidesRepeats(filter)),
  );
}
