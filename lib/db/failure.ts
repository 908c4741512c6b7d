import { DeskError } from "@/lib/model/desk-error";

const NETWORK = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOST|ENET)/;
// The pg package gives these failures no code.
const LOST_CONNECTION = /^(Connection terminated|timeout exceeded when trying to connect)|is not queryable$/;

const UNREACHABLE = "it does not answer";
export const DISK_FULL = "its disk is full";
export const BUSY = "it is too busy";
const sqlite = (names: string) => names.split(" ").map((name) => `SQLITE_${name}`);

/**
 * Why a database cannot work just now, with the codes, or their starts, that say so. Any other code blames the
 * statement. PostgreSQL's manual lists its own in the appendix "Error Codes".
 */
const OUTAGES: [cause: string, codes: string[]][] = [
  [DISK_FULL, ["SQLITE_FULL", "ENOSPC", "EDQUOT", "53100"]],
  ["its files cannot be read or written, as when the disk is full", [...sqlite("IOERR CANTOPEN"), "58"]],
  ["it is read-only", [...sqlite("READONLY PERM"), "25006"]],
  ["it is damaged", [...sqlite("CORRUPT NOTADB"), "XX001", "XX002"]],
  [BUSY, [...sqlite("BUSY LOCKED NOMEM PROTOCOL"), "25P03", "40", "53", "55P03", "57014"]],
  ["it refuses Eventdesk's user or password", ["28", "42501"]],
  ["it no longer exists", ["3D"]],
  [UNREACHABLE, ["08", "57"]],
];

export interface DatabaseFailure {
  /** The cause, as the end of a sentence. Null for a mistake in our SQL, which trying again will not mend. */
  outage: string | null;
  code: string;
  /** The driver's words, without a row's values or the connection's settings. */
  message: string;
}

/**
 * Null for an error that is not the database's. A provider's network failures have become `DeskError`s long before,
 * so one that is still bare is the database's.
 */
export function databaseFailure(error: unknown): DatabaseFailure | null {
  if (!(error instanceof Error)) return null;
  const { message, syscall } = error as NodeJS.ErrnoException;
  const code = String((error as NodeJS.ErrnoException).code ?? "");
  if (NETWORK.test(code) || syscall === "connect" || LOST_CONNECTION.test(message))
    return { outage: UNREACHABLE, code, message: "The connection to the database failed." };
  const [outage = null] = OUTAGES.find(([, starts]) => starts.some((start) => code.startsWith(start))) ?? [];
  if (!("severity" in error) && !code.startsWith("SQLITE_") && outage !== DISK_FULL) return null;
  return { outage, code, message: withoutValues(message, code) };
}

export function databaseUnavailable(cause: string): DeskError {
  return new DeskError(
    "database_unavailable",
    `Eventdesk cannot use its database just now, because ${cause}. Try again in a moment. If it lasts, tell whoever runs Eventdesk.`,
  );
}

// Both databases quote what they were given. Only errors about a statement or a constraint quote our own names.
function withoutValues(message: string, code: string): string {
  const quotesOurNames = /^(23|42|SQLITE_)/.test(code) && !/tsquery|tsvector|fts5|JSON/i.test(message);
  return quotesOurNames ? message : message.replace(/["'].*["']/s, '"…"');
}
