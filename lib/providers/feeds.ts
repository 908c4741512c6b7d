import { invalidParameter } from "@/lib/model/desk-error";
import type { Warning } from "@/lib/model/events/reader";
import { reportTypesAmong } from "@/lib/model/meter-errors/report-filter";
import { allows, type EventFilter } from "@/lib/model/search/filter";
import { isWildcard, literalPrefix } from "@/lib/model/search/type-pattern";
import { quoted } from "@/lib/model/text/typed-input";
import type { EventFormat } from "./format";
import type { Account, Source } from "./provider";
import { FORMATS } from "./registry";

/** One list to read: a source, as one account or connected account, with the filter as it applies there. */
export interface Feed {
  account: Account;
  source: Source;
  context: string | null;
  filter: EventFilter;
}

/** The feeds that could hold a match, and a warning for each that had to be left out unasked. */
export function planFeeds(accounts: Account[], filter: EventFilter): { feeds: Feed[]; warnings: Warning[] } {
  const feeds: Feed[] = [];
  const warnings: Warning[] = [];
  if (filter.fromMs !== null && filter.fromMs === filter.toMs) return { feeds, warnings };

  for (const account of accounts) {
    if (!allows(filter.accounts, account.name)) continue;
    if (account.mode && !allows(filter.modes, account.mode)) continue;
    if (filter.contexts.length && !account.supportsContext) continue;

    for (const source of account.sources) {
      const own = filterFor(source, filter);
      if (!own) continue;
      if (filter.modes.length && !account.mode && !source.tellsMode) {
        const message = `${source.format.label} events are left out, because their key does not say whether it is live or test. Remove the mode filter to see them.`;
        warnings.push({ account: account.name, source: source.format.source, code: "mode_unknown", message });
        continue;
      }
      for (const context of filter.contexts.length ? filter.contexts : [null]) {
        feeds.push({ account, source, context, filter: own });
      }
    }
  }
  return { feeds, warnings };
}

/** Throws if the filter names a source or an account that there is not. */
export function checkNames(accounts: { name: string }[], filter: EventFilter): void {
  const known = [
    ["source", filter.sources, FORMATS.map((format) => format.source)],
    ["account", filter.accounts, [...new Set(accounts.map(({ name }) => name))]],
  ] as const;
  for (const [name, given, valid] of known) {
    const wrong = given.find((value) => !valid.includes(value));
    if (wrong) throw invalidParameter(name, `cannot be ${quoted(wrong)}. Choose from: ${valid.join(", ")}.`);
  }
}

/** Null when the source cannot match. */
function filterFor(source: Source, filter: EventFilter): EventFilter | null {
  if (!allows(filter.sources, source.format.source)) return null;
  if (filter.deliverySuccess !== null && !source.tracksDelivery) return null;

  let { types } = filter;
  if (filter.meters.length || filter.codes.length) {
    if (!source.reportsMeterErrors) return null;
    types = reportTypesAmong(types);
  } else if (types.length) {
    // Naming the source asks it anyway, which is the way to find a type newer than our lists.
    const named = filter.sources.length > 0;
    types = types.filter(
      (type) => source.mayHaveType(type) && (named || !belongsElsewhere(source.format, type)),
    );
  } else {
    return filter;
  }
  return types.length ? { ...filter, types } : null;
}

/** Whether another source is known to have such types, and this one is not. */
function belongsElsewhere(own: EventFormat, pattern: string): boolean {
  const prefix = literalPrefix(pattern);
  if (!prefix.includes(".")) return false;
  const knows = ({ knownTypes }: EventFormat) =>
    knownTypes.some((type) => (isWildcard(pattern) ? type.startsWith(prefix) : type === pattern));
  return !knows(own) && FORMATS.some(knows);
}
