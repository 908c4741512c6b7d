import { betterAuth } from "better-auth";
import { APIError, isAPIError } from "better-auth/api";
import { getCookies, parseCookies } from "better-auth/cookies";
import { constantTimeEqual, hashPassword, makeSignature } from "better-auth/crypto";
import type { Sql } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import { NO_VIEWER, type Viewer } from "@/lib/model/team/viewer";
import { addressOf, countAttempt, forgetAttempts, refundAttempt, TooManyAttempts } from "./attempts";
import type { AuditLog } from "./audit-log";
import { authOptions, type AuthSetup } from "./auth-options";
import { linkOwner, spendLink } from "./password-links";
import { present } from "./people";
import { SingleSignOn, type OidcSettings } from "./single-sign-on";

/** Our routes call better-auth, and none of its own is served. What gives `Headers` gives the cookies to set. */
export class SignIn {
  readonly sso: SingleSignOn | null;
  private readonly auth;
  private readonly cookieName: string;

  constructor(
    private readonly setup: AuthSetup,
    private readonly audit: AuditLog,
    oidc: OidcSettings | null,
  ) {
    const options = authOptions(setup);
    this.auth = betterAuth(options);
    this.cookieName = getCookies(options).sessionToken.name;
    this.sso = oidc && new SingleSignOn(setup, audit, oidc);
  }

  /** One read, never cached. better-auth's own check takes two, on the connection that waits for the archive's writes. */
  async viewer(headers: Headers): Promise<Viewer | null> {
    const { db, secret } = this.setup;
    const cookie = parseCookies(headers.get("cookie") ?? "").get(this.cookieName) ?? "";
    const [token, signature] = cookie.split(".");
    if (!token || !signature || !constantTimeEqual(signature, await makeSignature(token, secret)))
      return null;
    const viewer = await present(db.read)
      .innerJoin("sessions", "userId", "people.id")
      .select(["people.id", "name", "role"])
      .where("token", "=", token)
      .where("expiresAt", ">", new Date().toISOString())
      .executeTakeFirst();
    return viewer ?? null;
  }

  async withPassword(body: { email: string; password: string }, headers: Headers): Promise<Headers> {
    this.refuseIfInsecure(headers);
    const { db } = this.setup;
    const address = addressOf(headers);
    const attempt = `${body.email} from ${address}`;
    try {
      await countAttempt(db, { email: body.email, address });
      const cookies = await this.startSession(body, address);
      await Promise.all([forgetAttempts(db.writer, body.email), refundAttempt(db.writer, address)]);
      return cookies;
    } catch (error) {
      // One entry for each limit, or a blocked address could fill the log by making up emails.
      if (error instanceof TooManyAttempts)
        await this.audit.record(NO_VIEWER, "sign_in.blocked", attempt, error.counter);
      if (!isAPIError(error) || error.statusCode >= 500) throw error;
      await this.audit.record(NO_VIEWER, "sign_in.failed", attempt);
      throw new DeskError("wrong_password", "The email or the password is not right.");
    }
  }

  async linkEmail(token: string): Promise<string> {
    return (await linkOwner(this.setup.db.read, token)).email;
  }

  async setPassword(
    { token, password }: { token: string; password: string },
    headers: Headers,
  ): Promise<Headers> {
    this.refuseIfInsecure(headers);
    // Hashing is slow on purpose, so it is not done for a made-up link.
    await this.linkEmail(token);
    const { email } = await spendLink(this.setup.db, token, await hashPassword(password));
    return this.startSession({ email, password }, addressOf(headers));
  }

  async signOut(headers: Headers): Promise<Headers> {
    const viewer = await this.viewer(headers);
    const answer = await this.auth.api.signOut({ headers, returnHeaders: true });
    if (viewer) await this.audit.record(viewer, "sign_in.ended", "");
    return answer.headers;
  }

  private async startSession(body: { email: string; password: string }, address: string): Promise<Headers> {
    const { db } = this.setup;
    const checkedAgainst = await passwordHashOf(db.read, body.email);
    const { headers, response } = await this.auth.api.signInEmail({ body, returnHeaders: true });
    // Checking a password is slow, and a reset meanwhile ended only the sessions that it saw. Under the lock that a
    // reset takes too, either it has happened and this sees it, or it is still to come and will see this session.
    const stillHolds = await db.write(async (tx) => {
      const holds = (await passwordHashOf(tx, body.email)) === checkedAgainst;
      await tx
        .deleteFrom("sessions")
        .where((row) =>
          row("expiresAt", "<", new Date().toISOString()).or("token", "=", holds ? "" : response.token),
        )
        .execute();
      return holds;
    });
    if (!stillHolds) throw new APIError("UNAUTHORIZED");
    await this.audit.record(response.user, "sign_in.succeeded", `${body.email} from ${address}`);
    return headers;
  }

  // The browser would drop the secure cookie, and show the form again without a word.
  private refuseIfInsecure(headers: Headers): void {
    const { url } = this.setup;
    if (url.startsWith("https:") && headers.get("origin")?.startsWith("http:")) {
      throw new DeskError("foreign_host", `Sign in at ${url}, since this address is not secure.`);
    }
  }
}

async function passwordHashOf(db: Sql, email: string): Promise<string | null | undefined> {
  const credential = await present(db)
    .innerJoin("credentials", "userId", "people.id")
    .select("password")
    .where("email", "=", email)
    .where("providerId", "=", "credential")
    .executeTakeFirst();
  return credential?.password;
}
