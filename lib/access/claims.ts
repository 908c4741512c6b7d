// What a sign-in provider's claims prove. Each large provider says it in its own way.
import { z } from "zod";

export type Claims = Record<string, unknown>;

const TIMEOUT_MS = 5000;
const GOOGLE = /^(https:\/\/)?accounts\.google\.com$/;
/** Entra's tenant for everyone's personal Microsoft account, whose emails no company vouches for. */
const PERSONAL_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad";

const isTrue = (claim: unknown) => claim === true || claim === "true";

/** The claims of an ID token whose signature has been checked, with what only the userinfo address tells. */
export async function readClaims(
  { idToken, accessToken }: { idToken?: string; accessToken?: string },
  userinfoUrl: string | undefined,
): Promise<Claims | null> {
  const token = parseClaims(Buffer.from(idToken?.split(".")[1] ?? "", "base64url").toString());
  if (!token) return null;
  if ((token.email && token.email_verified !== undefined) || !userinfoUrl) return token;

  // Okta leaves `email_verified` out of the token, and others the email too.
  const headers = { authorization: `Bearer ${accessToken}` };
  const told = await fetch(userinfoUrl, {
    headers,
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
    .then(async (response) => (response.ok ? parseClaims(await response.text()) : null))
    .catch(() => null);
  if (!told || told.sub !== token.sub) return token;
  // Its word that an email is verified holds for that email alone.
  const { email, email_verified, name } = told;
  const isSameEmail = !token.email || String(token.email).toLowerCase() === String(email).toLowerCase();
  return { name, ...(isSameEmail && { email, email_verified }), ...token };
}

function parseClaims(text: string): Claims | null {
  try {
    return z.looseObject({ sub: z.string() }).parse(JSON.parse(text));
  } catch {
    return null;
  }
}

/** `issuer` is the one in our settings. */
export function isEmailVerified(claims: Claims, issuer: string): boolean {
  const { email_verified, xms_edov, tid, idp, iss } = claims;
  if (email_verified !== undefined) return isTrue(email_verified);
  // Entra never sends that claim. This one says that the email's domain is verified as its tenant's.
  if (xms_edov !== undefined) return isTrue(xms_edov) || xms_edov === 1 || xms_edov === "1";
  // Failing that, only the admins of the tenant that we named can have set a member's email. A guest brings their own.
  const isPinned =
    typeof tid === "string" && new URL(issuer).pathname.toLowerCase().split("/")[1] === tid.toLowerCase();
  return isPinned && tid !== "" && tid !== PERSONAL_ACCOUNTS && (idp === undefined || idp === iss);
}

/** Anyone can open a personal Google account under a work email, and keep it after leaving. Only `hd` tells them apart. */
export function isInAllowedDomain({ email, iss, hd }: Claims, allowedDomains: string[]): boolean {
  const domains = [String(email).replace(/.*@/, "")];
  if (hd !== undefined || GOOGLE.test(String(iss))) domains.push(String(hd));
  return domains.every((domain) => allowedDomains.includes(domain.toLowerCase()));
}
