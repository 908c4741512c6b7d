import { komoju } from "./komoju/provider";
import { stripe } from "./stripe/provider";

export const PROVIDERS = [stripe, komoju];

export const FORMATS = PROVIDERS.flatMap((provider) => provider.formats);
