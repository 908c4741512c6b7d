import { sql } from "kysely";
import type { Database, ReadableDatabase, Rows } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Link, LinkGraph, ScopedLink } from "@/lib/model/links/link";
import { scopedLinksOf } from "@/lib/providers/any-event";

type Packed = [
  scope: string,
  ...links: [child: string, kind: Link["kind"], parent: string, statedMs: number][],
];

/** An event's links as text. It is kept with the event's row, so that they can be taken back with the event. */
export function packLinks(event: DeskEvent): string | null {
  const links = scopedLinksOf(event);
  if (!links[0]) return null;
  const packed: Packed = [
    links[0].scope,
    ...links.map(({ child, kind, parent, statedMs }): Packed[1] => [child, kind, parent, statedMs]),
  ];
  return JSON.stringify(packed);
}

export function unpackLinks(text: string | null): ScopedLink[] {
  const [scope, ...links] = JSON.parse(text ?? '[""]') as Packed;
  return links.map(([child, kind, parent, statedMs]) => ({ child, kind, parent, statedMs, scope }));
}

/** What adds events' links, or takes them back. A link stays for as long as any event gives it. */
export function linkRows(events: { links: string | null }[], sign: 1 | -1): Rows {
  const rows = new Map<string, [string, string, string, string, number, number]>();
  for (const { links } of events) {
    for (const { child, kind, parent, statedMs, scope } of unpackLinks(links)) {
      const key = `${child} ${kind} ${scope} ${parent}`;
      const row = rows.get(key) ?? [child, parent, scope, kind, 0, statedMs];
      row[4] += sign;
      row[5] = Math.max(row[5], statedMs);
      rows.set(key, row);
    }
  }
  return {
    table: "links",
    columns: ["child", "parent", "scope", "kind", "events", "stated_ms"],
    rows: [...rows.values()],
    suffix: `on conflict (child, parent, scope, kind) do update set events = links.events + excluded.events,
      stated_ms = case when excluded.stated_ms > links.stated_ms then excluded.stated_ms else links.stated_ms end`,
  };
}

/** Deletes those of the links just taken back that no event gives any more. */
export async function dropUnusedLinks(db: Database, tx: Sql, takenBack: Rows): Promise<void> {
  const children = db.texts([...new Set(takenBack.rows.map(([child]) => String(child)))]);
  await tx.deleteFrom("links").where("child", "in", children).where("events", "<=", 0).execute();
}

/** The links of every stored event. */
export function storedGraph(db: ReadableDatabase): LinkGraph {
  return {
    async find(end, names) {
      // One text for all rows, since either driver takes longer to make an object of a row than to find it.
      const cells = sql`child, parent, scope, kind, stated_ms`;
      const list =
        db.dialect === "sqlite"
          ? sql`json_group_array(json_array(${cells}))`
          : sql`json_agg(json_build_array(${cells}))::text`;
      const { rows } = await sql<{ json: string | null }>`
        select ${list} as json from links
        where ${sql.ref(end)} in ${db.texts(names.map((name) => name.replaceAll("\0", "")))}`.execute(
        db.read,
      );
      const found = JSON.parse(rows[0]?.json ?? "[]") as [string, string, string, Link["kind"], number][];
      return found.map(([child, parent, scope, kind, statedMs]) => ({
        child,
        parent,
        scope,
        kind,
        statedMs,
      }));
    },
  };
}
