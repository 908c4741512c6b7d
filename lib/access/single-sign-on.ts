import { betterAuth } from "better-auth";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { z } from "zod";
import { DeskError } from "@/lib/model/desk-error";
import { returnPath, signInPath } from "@/lib/model/pages/return-path";
import { NO_VIEWER } from "@/lib/model/team/viewer";
import { RULES } from "@/lib/providers/registry";
import { addressOf, countAttempt } from "./attempts";
import { writeAudit, type AuditLog } from "./audit-log";
import { authOptions, type AuthSetup } from "./auth-options";
import { isEmailVerified, isInAllowedDomain, readClaims, type Claims } from "./claims";
import { discover, discoveryUrl, type Discovery } from "./discovery";

export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret: string;
  allowedDomains: string[];
}

const PROVIDER = "oidc";
const NO_TOKENS = { accessToken: null, refreshToken: null, idToken: null };

/** A better-auth of its own, made on first use: it waits for the issuer as it starts, and passwords must not. */
export class SingleSignOn {
  private auth?: ReturnType<SingleSignOn["connect"]>;

  constructor(
    private readonly setup: AuthSetup,
    private readonly audit: AuditLog,
    private readonly oidc: OidcSettings,
  ) {}

  /** Where to send the browser, and the cookie that ties the provider's answer to it. */
  async start(next: unknown, headers: Headers): Promise<{ url: string | undefined; cookies: Headers }> {
    const { db, url } = this.setup;
    const origin = headers.get("origin");
    if (origin && origin !== url) throw new DeskError("foreign_host", `Single sign-on works only at ${url}.`);
    await countAttempt(db, { sso: addressOf(headers) });
    // Asked each time, so that an outage is told in our words rather than by the browser's error page.
    const discovery = await this.reachIssuer();
    const callbackURL = returnPath(next, RULES.text);
    const answer = await (this.auth ??= this.connect(discovery)).api.signInSocial({
      body: {
        provider: PROVIDER,
        callbackURL,
        errorCallbackURL: signInPath(callbackURL),
        disableRedirect: true,
      },
      returnHeaders: true,
    });
    return { url: answer.response.url, cookies: answer.headers };
  }

  /** A redirect: to the page that was asked for, or back to sign-in with an `error`. */
  async finish(query: URLSearchParams, headers: Headers): Promise<Response> {
    this.auth ??= this.connect(await this.reachIssuer());
    return this.auth.handler(
      new Request(`${this.setup.url}/api/auth/callback/${PROVIDER}?${query}`, { headers }),
    );
  }

  private async reachIssuer(): Promise<Discovery> {
    const { issuer } = this.oidc;
    const discovery = await discover(issuer);
    if (discovery) return discovery;
    this.setup.warn(`EVENTDESK_OIDC_ISSUER gave no OpenID configuration at ${discoveryUrl(issuer)}.`);
    throw new DeskError(
      "sso_unreachable",
      "The single sign-on provider cannot be reached. Try again, or use a password.",
    );
  }

  private connect({ token_endpoint_auth_methods_supported: methods, userinfo_endpoint }: Discovery) {
    const { issuer, clientId, clientSecret } = this.oidc;
    const { writer } = this.setup.db;
    const options = authOptions(this.setup);
    return betterAuth({
      ...options,
      // Or it would refuse an unverified email before `validateUserInfo` does, and leave no audit entry.
      account: { ...options.account, accountLinking: { trustedProviders: [PROVIDER] } },
      plugins: [
        genericOAuth({
          config: [
            {
              providerId: PROVIDER,
              discoveryUrl: discoveryUrl(issuer),
              clientId,
              clientSecret,
              authentication: methods.includes("client_secret_basic") ? "basic" : "post",
              scopes: ["openid", "email", "profile"],
              requireIdTokenVerification: true,
              async getUserInfo(tokens) {
                const claims = await readClaims(tokens, userinfo_endpoint);
                return (
                  claims && {
                    ...claims,
                    id: String(claims.sub),
                    emailVerified: isEmailVerified(claims, issuer),
                  }
                );
              },
              // A subject names a person only at its own issuer, and the setting may change.
              accountSubject: ({ profile }) => `${issuer} ${profile.sub}`,
              mapProfileToUser: ({ name, email }) => ({ name: name || email || "", image: undefined }),
            },
          ],
        }),
      ],
      user: {
        ...options.user,
        validateUserInfo: async ({ user, source }, { headers = new Headers() }) => {
          const claims: Claims = source.oauth?.profile ?? {};
          const email = String(claims.email);
          const error = user.emailVerified ? await this.refusal(claims, user.id) : "unverified";
          if (!error) return;
          await this.audit.record(NO_VIEWER, "sign_in.failed", bySso(email, headers));
          return { error };
        },
      },
      databaseHooks: {
        // We never call the provider on anyone's behalf.
        account: { create: { before: async (account) => ({ data: { ...account, ...NO_TOKENS } }) } },
        user: {
          create: { after: (user) => writeAudit(writer, user, "person.added", `${user.email} by domain`) },
        },
        session: {
          create: {
            after: async ({ userId }, context) => {
              const person = await writer
                .selectFrom("people")
                .select(["id", "name", "email"])
                .where("id", "=", userId)
                .executeTakeFirstOrThrow();
              await this.audit.record(
                person,
                "sign_in.succeeded",
                bySso(person.email, context?.headers ?? new Headers()),
              );
            },
          },
        },
      },
    });
  }

  /** `linkedId` is whom the provider's account signed in as before, perhaps under another email. */
  private async refusal(claims: Claims, linkedId = ""): Promise<"not_admitted" | null> {
    const claimed = String(claims.email);
    // Before lower-casing, which would turn the Kelvin sign in a stranger's email into a colleague's "k".
    if (!z.email().safeParse(claimed).success) return "not_admitted";
    const email = claimed.toLowerCase();
    const known = await this.setup.db.read
      .selectFrom("people")
      .select(["id", "email", "standing"])
      .where((row) => row("email", "=", email).or("id", "=", linkedId))
      .execute();
    if (known.length > 1 || known[0]?.standing === "removed") return "not_admitted";
    const added = known[0]?.standing === "added" && known[0].email === email;
    return added || isInAllowedDomain(claims, this.oidc.allowedDomains) ? null : "not_admitted";
  }
}

function bySso(email: string, headers: Headers): string {
  return `${email} from ${addressOf(headers)}, by single sign-on`;
}
