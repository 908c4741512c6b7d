import { komoju } from "./komoju/provider";
import { stripe } from "./stripe/provider";

export const PROVIDERS = [stripe, komoju];

export const FORMATS = PROVIDERS.flatMap((provider) => provider.formats);

export function formatOf(source: string) {
  return FORMATS.find((format) => format.source === source);
}
