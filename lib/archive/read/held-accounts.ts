import { groupBy, uniq } from "es-toolkit";
import { readKinds } from "@/lib/archive/derive/kinds";
import type { Sql } from "@/lib/db/tables";
import type { Mode } from "@/lib/model/events/event";

export interface HeldAccount {
  name: string;
  /** Null unless all of its events have the same. */
  mode: Mode | null;
  sources: string[];
}

/** The accounts that the archive has events of, whether or not they still have a key. */
export async function readHeldAccounts(db: Sql): Promise<HeldAccount[]> {
  return Object.entries(groupBy(await readKinds(db), ({ account }) => account)).map(([name, kinds]) => {
    const [mode, other] = uniq(kinds.map((kind) => kind.mode));
    return {
      name,
      mode: (other === undefined && mode) || null,
      sources: uniq(kinds.map(({ source }) => source)),
    };
  });
}
