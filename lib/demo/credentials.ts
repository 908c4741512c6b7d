import { invalidParameter, type Protocol, protocolOf, refusal, unauthorized } from "./errors";
import type { Books, Store } from "./store";
import type { DemoRequest } from "./wire";

export const STRIPE_KEY = "sk_test_demo_stripe";
export const KOMOJU_KEY = "sk_test_demo_komoju";

const STRIPE_VERSION = /^\d{4}-\d\d-\d\d(\.[a-z]+)?$/;

interface Rules {
  key: string;
  schemes: string[];
  versionHeader: string;
  /** Tested against an empty string when the header is absent. */
  version: RegExp;
}

const RULES: Record<Protocol, Rules> = {
  "stripe-v1": {
    key: STRIPE_KEY,
    schemes: ["Bearer", "Basic"],
    versionHeader: "stripe-version",
    version: new RegExp(`^$|${STRIPE_VERSION.source}`),
  },
  "stripe-v2": {
    key: STRIPE_KEY,
    schemes: ["Bearer"],
    versionHeader: "stripe-version",
    version: STRIPE_VERSION,
  },
  komoju: {
    key: KOMOJU_KEY,
    schemes: ["Basic"],
    versionHeader: "x-komoju-api-version",
    version: /^(\d{4}-\d\d-\d\d)?$/,
  },
};

/** The key that a request carries, or "" when it has none in a scheme that its protocol accepts. */
export function presentedKey({ path, headers }: DemoRequest): string {
  const [scheme = "", value = ""] = (headers.authorization ?? "").split(" ");
  if (!RULES[protocolOf(path)].schemes.includes(scheme)) return "";
  return scheme === "Basic" ? Buffer.from(value, "base64").toString().replace(/:$/, "") : value;
}

/** Checks the key, version and account headers, and gives the books that the request may read. */
export function admit(request: DemoRequest, store: Store): Books {
  const protocol = protocolOf(request.path);
  const { key, version, versionHeader } = RULES[protocol];
  const header = (name: string) => request.headers[name]?.toString();

  if (![key, ...store.furtherKeys].includes(presentedKey(request)))
    throw unauthorized(protocol, presentedKey(request));
  if (!version.test(header(versionHeader) ?? "")) {
    throw invalidParameter(protocol, versionHeader, `The ${versionHeader} header must name an API version.`);
  }
  const context = protocol === "komoju" ? undefined : (header("stripe-context") ?? header("stripe-account"));
  if (context !== undefined && !store.has(context)) {
    const message = `The provided key does not have access to account '${context}'.`;
    throw refusal(protocol, 403, { code: "account_invalid", message });
  }
  return store.books(context);
}
