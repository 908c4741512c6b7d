import { randomBytes } from "node:crypto";
import type { BetterAuthOptions } from "better-auth";
import type { Database } from "@/lib/db/database";
import { SIGN_IN_PAGE } from "@/lib/model/pages/return-path";

const SESSION_SECONDS = 7 * 24 * 3600;

export interface AuthSetup {
  db: Database;
  url: string;
  secret: string;
  /** Gets better-auth's own words, never the objects beside them, which can hold tokens. */
  warn(message: string): void;
}

/** The first instance to ask makes it, and the others read it. */
export async function keptSecret({ writer }: Database): Promise<string> {
  const name = "auth_secret";
  const { value } = await writer
    .insertInto("facts")
    .values({ name, value: randomBytes(32).toString("base64url") })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ name }))
    .returning("value")
    .executeTakeFirstOrThrow();
  return value;
}

export function authOptions({ db, url, secret, warn }: AuthSetup) {
  return {
    baseURL: url,
    secret,
    database: { db: db.writer, type: db.dialect },
    user: { modelName: "people" },
    session: { modelName: "sessions", expiresIn: SESSION_SECONDS },
    account: { modelName: "credentials", updateAccountOnSignIn: false },
    verification: { modelName: "verifications" },
    emailAndPassword: { enabled: true, disableSignUp: true },
    // Its limiter knows only addresses. Ours is in attempts.ts.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    logger: { level: "error", log: (_level, message) => warn(String(message)) },
    onAPIError: { errorURL: SIGN_IN_PAGE, throw: true },
    advanced: {
      cookiePrefix: "eventdesk",
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },
  } satisfies BetterAuthOptions;
}
