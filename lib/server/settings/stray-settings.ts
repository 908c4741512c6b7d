import { closest, distance } from "fastest-levenshtein";
import { PROVIDERS } from "@/lib/providers/registry";
import { accountSettingKinds } from "./account-settings";
import { withSecretFiles } from "./secret-files";
import type { Environment } from "./setting-value";
import { readSettings } from "./settings";

const PROVIDER_PREFIXES = PROVIDERS.map(({ name }) => `${name.toUpperCase()}_`);
const OWN_PREFIX = "EVENTDESK_";
const MOST_SLIPS = 2;

const hasOurPrefix = (name: string) =>
  [OWN_PREFIX, ...PROVIDER_PREFIXES].some((prefix) => name.startsWith(prefix));

/** Names that look like ours but that nothing reads. A typo is one that is nearly the name of an unset setting. */
export function straySettings(given: Environment): { isTypo: boolean; message: string }[] {
  const ignore = () => {};
  const env = withSecretFiles(given, ignore);
  const known = new Set(
    PROVIDERS.flatMap((provider) =>
      accountSettingKinds(provider).map((kind) => `${provider.name.toUpperCase()}_${kind}`),
    ),
  );
  // Noting what is read spares a second list of the settings.
  readSettings(new Proxy(env, { get: (own, name: string) => known.add(name) && own[name] }), ignore);

  return Object.keys(env)
    .filter((name) => env[name] && !known.has(name))
    .flatMap((name) => {
      const meant = likelyMeant(name.toUpperCase(), known);
      const isTypo = meant !== null && !env[meant];
      if (!isTypo && !hasOurPrefix(name.toUpperCase())) return [];
      const hint = isTypo ? ` Did you mean ${meant}?` : "";
      return { isTypo, message: `${name} is not a setting, so it is ignored.${hint}` };
    });
}

function likelyMeant(name: string, known: Set<string>): string | null {
  const bare = name.slice(OWN_PREFIX.length);
  if (name.startsWith(OWN_PREFIX) && known.has(bare)) return bare;
  // Short names such as PORT are two slips from many that other programs use.
  const nearest = closest(name, [...known].filter(hasOurPrefix));
  return distance(name, nearest) <= MOST_SLIPS ? nearest : null;
}
