import { DeskError } from "@/lib/model/desk-error";

const NETWORK = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOST|ENET)/;
// The pg package gives these failures no code.
const LOST_CONNECTION = /^(Connection terminated|timeout exceeded when trying to connect)|is not queryable$/;

/** The codes, or their starts, that say the database cannot work just now. Any other blames the statement. */
const OUTAGES = [
  ..."BUSY LOCKED FULL IOERR CANTOPEN READONLY PERM NOMEM PROTOCOL CORRUPT NOTADB"
    .split(" ")
    .map((name) => `SQLITE_${name}`),
  "08", // The connection failed.
  "25006", // It is read-only, as a standby is.
  "25P03", // A transaction stood idle for too long.
  "28", // The user or the password was refused.
  "3D", // There is no such database.
  "40", // A transaction gave way to another.
  "42501", // The user lacks a privilege.
  "53", // The disk, the memory or the connections ran out.
  "55P03", // A lock was not given in time.
  "57", // It is starting or shutting down, or cancelled the query.
  "58", // Reading or writing its files failed.
  "XX001", // Its data is damaged.
  "XX002", // An index is damaged.
];

export interface DatabaseFailure {
  /** False for a mistake in our SQL, which trying again will not mend. */
  outage: boolean;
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
    return { outage: true, code, message: "The connection to the database failed." };
  if (!("severity" in error) && !code.startsWith("SQLITE_")) return null;
  const outage = OUTAGES.some((start) => code.startsWith(start));
  return { outage, code, message: withoutValues(message, code) };
}

export function databaseUnavailable(): DeskError {
  return new DeskError(
    "database_unavailable",
    "Eventdesk cannot use its database just now. Try again in a moment. If it lasts, tell whoever runs Eventdesk.",
  );
}

// Both databases quote what they were given. Only errors about a statement or a constraint quote our own names.
function withoutValues(message: string, code: string): string {
  const quotesOurNames = /^(23|42|SQLITE_)/.test(code) && !/tsquery|tsvector|fts5|JSON/i.test(message);
  return quotesOurNames ? message : message.replace(/["'].*["']/s, '"…"');
}
