import { isIP } from "node:net";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";
import { DeskError } from "@/lib/model/desk-error";
import { plural } from "@/lib/model/text/plain-words";
import { MINUTE_MS } from "@/lib/model/time/time-units";

const WINDOW_MS = 15 * MINUTE_MS;
// A refused attempt counts for nothing, so one person's typos use up a tenth of what an office's address may have.
const MOST_ATTEMPTS = { email: 10, address: 100, sso: 300 };

type Counters = Partial<Record<keyof typeof MOST_ATTEMPTS, string>>;

export class TooManyAttempts extends DeskError {
  constructor(
    /** Names the email or address that has used up its attempts. */
    readonly counter: string,
    waitMs: number,
  ) {
    const wait = plural(Math.ceil(waitMs / MINUTE_MS), "minute");
    super("too_many_attempts", `Too many attempts to sign in. Try again in ${wait}.`);
  }
}

/** The last entry is the nearest proxy's own word. Without a proxy it can be made up, but an email cannot. */
export function addressOf(headers: Headers): string {
  const last = headers.get("x-forwarded-for")?.split(",").at(-1)?.trim() ?? "";
  const address = last.replace(/^\[(.*)]:\d+$|^([\d.]+):\d+$/, "$1$2");
  return isIP(address) ? address : "an unknown address";
}

/** Counted before the password is checked, so that guesses sent all at once are limited too. */
export function countAttempt(db: Database, counters: Counters): Promise<void> {
  return db.write(async (tx) => {
    const nowMs = Date.now();
    await tx.deleteFrom("sign_in_attempts").where("until_ms", "<=", nowMs).execute();
    for (const [kind, value] of Object.entries(counters) as [keyof Counters, string][]) {
      const { name, attempts, until_ms } = await tx
        .insertInto("sign_in_attempts")
        .values({ name: `${kind} ${value}`, attempts: 1, until_ms: nowMs + WINDOW_MS })
        .onConflict((conflict) =>
          conflict
            .column("name")
            .doUpdateSet((row) => ({ attempts: row("sign_in_attempts.attempts", "+", 1) })),
        )
        .returningAll()
        .executeTakeFirstOrThrow();
      if (attempts > MOST_ATTEMPTS[kind]) throw new TooManyAttempts(name, until_ms - nowMs);
    }
  });
}

export async function forgetAttempts(db: Sql, email: string): Promise<void> {
  await db.deleteFrom("sign_in_attempts").where("name", "=", `email ${email}`).execute();
}

/** Only failures count against an address. */
export async function refundAttempt(db: Sql, address: string): Promise<void> {
  await db
    .updateTable("sign_in_attempts")
    .set((row) => ({ attempts: row("attempts", "-", 1) }))
    .where("name", "=", `address ${address}`)
    .execute();
}
