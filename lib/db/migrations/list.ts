import type { Database } from "@/lib/db/database";
import { access } from "./access";
import { archive } from "./archive";
import { fieldCounts } from "./field-counts";
import { fields } from "./fields";
import { links } from "./links";
import { storedApart } from "./stored-apart";
import { team } from "./team";
import { tools } from "./tools";

export type Migration = (dialect: Database["dialect"]) => string[];

/** A database's format version is how many of these it has had. Once released, a migration never changes. */
export const MIGRATIONS: Migration[] = [
  archive,
  access,
  team,
  storedApart,
  links,
  fields,
  fieldCounts,
  tools,
];
