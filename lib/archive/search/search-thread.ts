// Runs in each thread of `SearchThreads`, with a connection of its own.
import type { Database, ReadSession } from "@/lib/db/database";
import { runJob, type JobInput, type JobName } from "./searches";

export interface SearchTask<Name extends JobName = JobName> extends Pick<Database, "dialect" | "location"> {
  name: Name;
  input: JobInput<Name>;
  timeoutMs: number;
  /** Shared memory, whose one byte is set when nobody waits any longer. */
  givenUp: Uint8Array;
}

/** An error that is thrown between threads loses the code that tells an outage from a fault of ours. */
export type SearchOutcome = { result: unknown } | { error: Error; details: object };

let session: ReadSession | undefined;

export default async function search(task: SearchTask): Promise<SearchOutcome> {
  const { name, input, timeoutMs, givenUp } = task;
  const isWanted = () => Atomics.load(givenUp, 0) === 0;
  try {
    session ??= await connect(task);
    return { result: await session(timeoutMs, (db) => runJob({ db, isWanted }, name, input)) };
  } catch (thrown) {
    const { message, stack, code, syscall, severity } = thrown as NodeJS.ErrnoException & {
      severity?: string;
    };
    const details = { code, syscall, ...(severity && { severity }) };
    return { error: Object.assign(new Error(message), { stack }), details };
  }
}

async function connect({ dialect, location }: SearchTask): Promise<ReadSession> {
  return dialect === "sqlite"
    ? (await import("@/lib/db/sqlite/reader")).sqliteSession(location)
    : (await import("@/lib/db/postgres/reader")).postgresSession(location);
}
