import type { OidcSettings } from "@/lib/access/single-sign-on";
import { quoted } from "@/lib/model/text/typed-input";
import { attempt, isLoopback, read, SettingError, stopAtFirst, type Environment } from "./setting-value";

const SHORTEST_SECRET = 32;
const OIDC_NAMES = ["ISSUER", "CLIENT_ID", "CLIENT_SECRET", "ALLOWED_DOMAINS"].map(
  (end) => `EVENTDESK_OIDC_${end}`,
);

export function readAuthSecret(env: Environment): string | null {
  for (const name of ["EVENTDESK_AUTH_SECRET", "BETTER_AUTH_SECRET"]) {
    const secret = read(env, name);
    if (!secret) continue;
    if (secret.length >= SHORTEST_SECRET) return secret;
    throw new SettingError(
      name,
      `must have at least ${SHORTEST_SECRET} characters. Leave it out to have one made.`,
    );
  }
  return null;
}

export function readOidc(env: Environment, onProblem = stopAtFirst): OidcSettings | null {
  const given = OIDC_NAMES.find((name) => read(env, name));
  if (!given) return null;
  const needed = (name: string, parse = (text: string) => text) =>
    attempt(onProblem, () => {
      const value = read(env, name);
      if (value) return parse(value);
      throw new SettingError(name, `is missing. Single sign-on needs it, since ${given} is set.`);
    });
  needed("EVENTDESK_URL");
  const issuer = needed("EVENTDESK_OIDC_ISSUER", parseIssuer);
  const [clientId, clientSecret] = [
    needed("EVENTDESK_OIDC_CLIENT_ID"),
    needed("EVENTDESK_OIDC_CLIENT_SECRET"),
  ];
  const allowedDomains = (read(env, "EVENTDESK_OIDC_ALLOWED_DOMAINS")?.match(/[^\s,;、]+/g) ?? []).flatMap(
    (typed) => attempt(onProblem, () => parseDomain(typed)) ?? [],
  );
  return issuer && clientId && clientSecret ? { issuer, clientId, clientSecret, allowedDomains } : null;
}

function parseIssuer(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  const safe =
    url?.protocol === "https:" ||
    (url?.protocol === "http:" && isLoopback(url.hostname.replace(/[[\]]/g, "")));
  if (
    url?.hostname.includes("microsoftonline") &&
    /^\/(common|organizations|consumers)\b/i.test(url.pathname)
  ) {
    throw new SettingError(
      "EVENTDESK_OIDC_ISSUER",
      `must name your own Entra tenant by its id, as in ${url.origin}/<tenant id>/v2.0.`,
    );
  }
  if (url && safe && url.href === url.origin + url.pathname) {
    return url.href.replace(/\/(\.well-known\/openid-configuration)?$/, "");
  }
  throw new SettingError(
    "EVENTDESK_OIDC_ISSUER",
    "must be an https address such as https://accounts.example.com.",
  );
}

function parseDomain(typed: string): string {
  const domain = typed.toLowerCase().replace(/^@/, "");
  if (/^[a-z\d-]+(\.[a-z\d-]+)+$/.test(domain)) return domain;
  throw new SettingError(
    "EVENTDESK_OIDC_ALLOWED_DOMAINS",
    `must list whole domains such as example.com, not ${quoted(typed)}.`,
  );
}
