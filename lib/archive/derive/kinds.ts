import { sql, type Selectable } from "kysely";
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

/** Gives at least those of these kinds that have a number. */
export function selectKinds(db: Database, kinds: NewKind[]) {
  return sql<Kind>`select * from kinds where type in ${db.texts([...new Set(kinds.map(({ type }) => type))])}`;
}

/** The id of each kind, numbering those that are not among the `known`. */
export async function numberKinds(tx: Sql, kinds: NewKind[], known: Kind[]): Promise<number[]> {
  const keyOf = ({ account, source, mode, repeats, type }: NewKind) =>
    `${account} ${source} ${mode} ${repeats} ${type}`;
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
