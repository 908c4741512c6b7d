import { hash, randomBytes } from "node:crypto";
import type { Database } from "@/lib/db/database";
import { DeskError } from "@/lib/model/desk-error";
import type { NewToken, Token } from "@/lib/model/team/token";
import type { Viewer } from "@/lib/model/team/viewer";
import { foldName, quoted } from "@/lib/model/text/typed-input";
import { MINUTE_MS } from "@/lib/model/time/time-units";
import { writeAudit, type Actor } from "./audit-log";

// This shape is masked like any client secret, should a token be pasted into a note or a search.
const START = "eventdesk_secret_T";
// A proxy in front of us may send a bearer token of its own, which is not ours to refuse.
const OURS = /^bearer\s+(eventdesk_\S*)\s*$/i;

const hashOf = (secret: string) => hash("sha256", secret);
const iso = (ms: number) => new Date(ms).toISOString();

/** Read-only access for programs. Every change runs under the write lock, with its audit entry. */
export class Tokens {
  constructor(private readonly db: Database) {}

  async list(): Promise<Token[]> {
    const rows = await this.db.read.selectFrom("tokens").selectAll().orderBy("folded_name").execute();
    return rows.map(({ name, created_ms, used_ms }) => ({
      name,
      created: iso(created_ms),
      lastUsed: used_ms ? iso(used_ms) : null,
    }));
  }

  add(actor: Actor, name: string): Promise<NewToken> {
    const secret = START + randomBytes(24).toString("hex");
    return this.db.write(async (tx) => {
      const added = await tx
        .insertInto("tokens")
        .values({ name, folded_name: foldName(name), hash: hashOf(secret), created_ms: Date.now() })
        .onConflict((conflict) => conflict.column("folded_name").doNothing())
        .returning("id")
        .executeTakeFirst();
      if (!added)
        throw new DeskError(
          "name_taken",
          `There is already a token called ${quoted(name)}. Remove it, or choose another name.`,
        );
      await writeAudit(tx, actor, "token.added", name);
      return { name, secret };
    });
  }

  remove(actor: Actor, name: string): Promise<void> {
    return this.db.write(async (tx) => {
      const removed = await tx
        .deleteFrom("tokens")
        .where("folded_name", "=", foldName(name))
        .returning("name")
        .executeTakeFirst();
      if (!removed) throw new DeskError("not_found", `There is no token called ${quoted(name)}.`);
      await writeAudit(tx, actor, "token.removed", removed.name);
    });
  }

  /** Null when a request has no token of ours. It is looked up each time, so a removal applies at once. */
  async holder(headers: Headers): Promise<Viewer | null> {
    const [, secret] = OURS.exec(headers.get("authorization") ?? "") ?? [];
    if (!secret) return null;
    const token = await this.db.read
      .selectFrom("tokens")
      .selectAll()
      .where("hash", "=", hashOf(secret))
      .executeTakeFirst();
    if (!token)
      throw new DeskError(
        "bad_token",
        "This token was removed, or is not whole. Ask an admin for a new one.",
      );
    if (Date.now() - (token.used_ms ?? 0) >= MINUTE_MS) {
      // Reading must go on when the disk is full, and must not wait for a write.
      this.db.writer
        .updateTable("tokens")
        .set({ used_ms: Date.now() })
        .where("id", "=", token.id)
        .execute()
        .catch(() => {});
    }
    return { id: `token:${token.id}`, name: `Token: ${token.name}`, role: "member" };
  }
}
