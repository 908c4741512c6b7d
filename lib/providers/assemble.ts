import { isDeskError } from "@/lib/model/desk-error";
import { isJsonObject } from "@/lib/model/json";
import { payloadMasker, type PayloadMasker } from "@/lib/model/masking/mask-payload";
import { maskText } from "@/lib/model/masking/secret-shapes";
import type { EventFilter } from "@/lib/model/search/filter";
import { termFinder } from "@/lib/model/search/search-terms";
import type { EventFormat } from "./format";
import type { Provider, ProviderDefinition } from "./provider";
import { joinRules } from "./rules";

/** Turns what the providers declare into what the rest of the product uses. */
export function assemble(definitions: ProviderDefinition[]) {
  const rules = joinRules(definitions.map((definition) => definition.rules));
  const mask = payloadMasker(rules.fields, rules.text);
  const providers = definitions.map((definition) => withMasking(definition, mask));
  const formats = providers.flatMap((provider) => provider.formats);
  const repeatedSources = formats.flatMap((format) => format.repeatsSource ?? []);
  return {
    providers,
    formats,
    rules,
    /** For the source of an event that one of these formats has read. */
    formatOf: (source: string) => findFormat(formats, source),
    /** The text with every provider's secrets masked. */
    maskSecrets: (text: string) => maskText(text, rules.text),
    /** The words of an (already masked) payload. Given its row too, every term by which `q` finds the event. */
    searchTerms: termFinder(rules.search),
    /** Whether a list leaves out events that repeat another source's. Naming a type, or only their source, shows them. */
    hidesRepeats: ({ types, sources }: EventFilter) =>
      types.length === 0 &&
      (sources.length === 0 || sources.some((source) => repeatedSources.includes(source))),
  };
}

/** Masking is added here, so no provider can forget it or mask only its own secrets. */
function withMasking(definition: ProviderDefinition, mask: PayloadMasker): Provider {
  const formats = definition.formats.map(({ readMasked, ...format }): EventFormat => ({
    ...format,
    toEvent(payload, origin) {
      try {
        return isJsonObject(payload) ? readMasked(mask(payload), origin) : null;
      } catch (error) {
        // In a provider's list it then counts as unreadable, and its neighbours are still read.
        if (isDeskError(error, "too_large")) return null;
        throw error;
      }
    },
  }));
  const { readMasked, ...objects } = definition.objects;
  const provider: Provider = {
    ...definition,
    formats,
    objects: { ...objects, toObject: (payload, found, origin) => readMasked(mask(payload), found, origin) },
    formatOf: (source) => findFormat(formats, source),
    connect: (settings, answers) => definition.connect(settings, answers, provider),
  };
  return provider;
}

function findFormat(formats: EventFormat[], source: string): EventFormat {
  const format = formats.find((own) => own.source === source);
  if (!format) throw new Error(`No format reads the source ${source}.`);
  return format;
}
