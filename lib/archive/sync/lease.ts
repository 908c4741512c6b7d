import { randomUUID } from "node:crypto";
import { existsSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import type { Database } from "@/lib/db/database";
import type { Sql } from "@/lib/db/tables";

const TTL_MS = 15_000;
const RENEW_MS = 5000;

// Containers can share a host name and still not see each other's processes.
const PID_SPACE = "/proc/self/ns/pid";
const HOST = hostname() + (existsSync(PID_SPACE) ? readlinkSync(PID_SPACE) : "");

export class LeaseLost extends Error {}

/** One unbroken spell of holding the lease. Its `write` throws `LeaseLost` once that is over. */
export type HeldLease = Pick<Database, "write">;

/** The right to do one job, such as the sync, which one instance has at a time. */
export class Lease {
  private holder: string | null = null;

  constructor(
    private readonly db: Database,
    private readonly name = "sync",
    /** With `overrules`, it is taken even from an instance that has it. */
    private readonly options = { overrules: false },
  ) {}

  /** Takes or renews the lease. Null while another instance has it. */
  async claim(): Promise<HeldLease | null> {
    let row = await readRow(this.db.read, this.name);
    if (this.isToWrite(row)) row = await this.db.write((tx) => this.take(tx));
    const { holder } = this;
    if (row?.holder !== holder) return null;
    return {
      write: (work) =>
        this.db.write(async (tx) => {
          if ((await readRow(tx, this.name))?.holder !== holder) throw new LeaseLost();
          return work(tx);
        }),
    };
  }

  async release(): Promise<void> {
    const { holder } = this;
    if (holder) await this.db.write((tx) => tx.deleteFrom("leases").where("holder", "=", holder).execute());
  }

  private isToWrite(row: LeaseRow | undefined): boolean {
    if (!row) return true;
    const leftMs = row.expires_ms - Date.now();
    if (row.holder === this.holder) return leftMs <= TTL_MS - RENEW_MS;
    return this.options.overrules || leftMs <= 0 || diedHere(row.holder);
  }

  private async take(tx: Sql): Promise<LeaseRow | undefined> {
    const found = await readRow(tx, this.name);
    if (!this.isToWrite(found)) return found;
    // A new name each time the lease is taken, so that work left over from an earlier one cannot save its stale state.
    if (found?.holder !== this.holder) this.holder = `${process.pid} ${randomUUID()} ${HOST}`;
    const row = { holder: this.holder, expires_ms: Date.now() + TTL_MS };
    await tx
      .insertInto("leases")
      .values({ name: this.name, ...row })
      .onConflict((conflict) => conflict.column("name").doUpdateSet(row))
      .execute();
    return row;
  }
}

interface LeaseRow {
  holder: string;
  expires_ms: number;
}

function readRow(db: Sql, name: string): Promise<LeaseRow | undefined> {
  return db.selectFrom("leases").select(["holder", "expires_ms"]).where("name", "=", name).executeTakeFirst();
}

function diedHere(holder: string): boolean {
  if (!holder.endsWith(` ${HOST}`)) return false;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(parseInt(holder), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
