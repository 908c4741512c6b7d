import type { EventFormat } from "./format";
import { komoju } from "./komoju/provider";
import { stripe } from "./stripe/provider";

export const PROVIDERS = [stripe, komoju];

export const FORMATS = PROVIDERS.flatMap((provider) => provider.formats);

/** For the source of an event that one of these formats has read. */
export function formatOf(source: string): EventFormat {
  const format = FORMATS.find((own) => own.source === source);
  if (!format) throw new Error(`No format reads the source ${source}.`);
  return format;
}
