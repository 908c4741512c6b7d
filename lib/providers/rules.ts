import type { FieldRules } from "@/lib/model/masking/mask-payload";
import { NO_SEARCH_RULES, type SearchRules } from "@/lib/model/search/search-terms";
import { NO_TEXT_RULES, type TextRules } from "@/lib/model/text/text-rules";

/** The tables that drive the model's general mechanisms. */
export interface Rules {
  text: TextRules;
  fields: FieldRules;
  search: SearchRules;
  /** `toolOutput` fits the lines that a provider's command-line tool prints around events. Import skips them. */
  files: { toolOutput: RegExp[] };
}

/** A provider leaves out the lists that it has nothing for. */
export type ProviderRules = { [Table in keyof Rules]?: Partial<Rules[Table]> };

/** All providers' rules as one. Each applies everywhere, since a merchant can paste one's key into another's metadata. */
export function joinRules(all: ProviderRules[]): Rules {
  function join<Table extends keyof Rules>(table: Table, empty: Rules[Table]): Rules[Table] {
    const listsOf = (name: string) => all.flatMap((rules) => Reflect.get(rules[table] ?? {}, name) ?? []);
    return { ...empty, ...Object.fromEntries(Object.keys(empty).map((name) => [name, listsOf(name)])) };
  }
  return {
    text: join("text", NO_TEXT_RULES),
    fields: join("fields", { secretKeys: [], kindKeys: [], scopes: [], changeRecords: [] }),
    search: join("search", NO_SEARCH_RULES),
    files: join("files", { toolOutput: [] }),
  };
}
