import { DeskError } from "@/lib/model/desk-error";

const SQLITE_OR_NETWORK = /^(SQLITE_|ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOST|ENET)/;
// The pg package gives these failures no code.
const LOST_CONNECTION = /^(Connection terminated|timeout exceeded when trying to connect)|is not queryable$/;

/**
 * Our own words for a failure of the database, or null for any other error. A provider's network failures have become
 * `DeskError`s long before, so one that is still bare is the database's.
 */
export function databaseFailure(error: unknown): DeskError | null {
  if (!(error instanceof Error)) return null;
  const { code = "", message, syscall } = error as NodeJS.ErrnoException;
  const fromPostgres = "severity" in error || LOST_CONNECTION.test(message) || syscall === "connect";
  if (!fromPostgres && !SQLITE_OR_NETWORK.test(code)) return null;
  return new DeskError(
    "database_unavailable",
    "Eventdesk cannot use its database just now. Try again in a moment. If it lasts, tell whoever runs Eventdesk.",
  );
}
