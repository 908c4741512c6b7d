import { assemble } from "./assemble";
import { komoju } from "./komoju/provider";
import { stripe } from "./stripe/provider";

// To add a provider, give it a folder beside these and name it here.
const registry = assemble([stripe, komoju]);

export const { providers: PROVIDERS, formats: FORMATS, rules: RULES } = registry;
export const { formatOf, maskSecrets, searchTerms, hidesRepeats } = registry;
