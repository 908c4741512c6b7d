import type { FieldRules } from "@/lib/model/masking/mask-payload";
import { NO_SEARCH_RULES, type SearchRules } from "@/lib/model/search/search-terms";
import { NO_TEXT_RULES, type TextRules } from "@/lib/model/text/text-rules";

/** The tables that drive the model's general mechanisms. */
export interface Rules {
  text: TextRules;
  fields: FieldRules;
  search: SearchRules;
  files: FileRules;
}

/** What import must know about the files that a provider's events are kept in. */
interface FileRules {
  /** The lines that a provider's command-line tool prints around events. They are skipped. */
  toolOutput: RegExp[];
  /** What to say when a file has such a line of the tool's, but no event. */
  advice: { line: RegExp; text: string }[];
  /** The fields that name an object's kind, by which a bare charge is told from a stranger's record. */
  kindKeys: string[];
  /** These four list the fields whose type is put back when a store has saved them as text. */
  amountKeys: string[];
  numberKeys: string[];
  booleanKeys: string[];
  objectKeys: string[];
  /** The fields whose contents are the merchant's own, and stay as they are. */
  freeTextKeys: string[];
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
    files: join("files", {
      toolOutput: [],
      advice: [],
      kindKeys: [],
      amountKeys: [],
      numberKeys: [],
      booleanKeys: [],
      objectKeys: [],
      freeTextKeys: [],
    }),
  };
}
