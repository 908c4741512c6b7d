import { z } from "zod";

const TIMEOUT_MS = 5000;
const DISCOVERY = z.object({
  authorization_endpoint: z.url(),
  userinfo_endpoint: z.url().optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).default(["client_secret_basic"]),
});

export type Discovery = z.infer<typeof DISCOVERY>;

export const discoveryUrl = (issuer: string) => `${issuer}/.well-known/openid-configuration`;

/** An issuer's OpenID configuration, or null if it gives none in time. */
export function discover(issuer: string): Promise<Discovery | null> {
  return fetch(discoveryUrl(issuer), { signal: AbortSignal.timeout(TIMEOUT_MS) })
    .then(async (response) => DISCOVERY.parse(await response.json()))
    .catch(() => null);
}
