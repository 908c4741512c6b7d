import { closest, distance } from "fastest-levenshtein";
import { PROVIDERS } from "@/lib/providers/registry";
import type { Environment } from "./setting-value";
import { readSettings } from "./settings";

const PREFIXES = ["eventdesk", ...PROVIDERS.map(({ name }) => name)].map((name) => `${name.toUpperCase()}_`);
const MOST_SLIPS = 2;

/** Names that look like ours but that nothing reads. A typo is one that is nearly the name of an unset setting. */
export function straySettings(env: Environment): { isTypo: boolean; message: string }[] {
  const known = new Set(
    PROVIDERS.flatMap(({ name }) =>
      ["SECRET_KEY", "WEBHOOK_SECRET"].map((kind) => `${name.toUpperCase()}_${kind}`),
    ),
  );
  // Noting what is read spares a second list of the settings.
  readSettings(new Proxy(env, { get: (own, name: string) => known.add(name) && own[name] }));

  return Object.keys(env)
    .filter((name) => env[name] && !known.has(name))
    .flatMap((name) => {
      const meant = closest(name.toUpperCase(), [...known]);
      const isOurs = (text: string) => PREFIXES.some((prefix) => text.toUpperCase().startsWith(prefix));
      const isTypo = isOurs(meant) && !env[meant] && distance(name.toUpperCase(), meant) <= MOST_SLIPS;
      if (!isTypo && !isOurs(name)) return [];
      return {
        isTypo,
        message: `${name} is not a setting, so it is ignored.${isTypo ? ` Did you mean ${meant}?` : ""}`,
      };
    });
}
