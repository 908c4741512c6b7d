import { databaseFailure } from "@/lib/db/failure";
import { DeskError, isDeskError } from "@/lib/model/desk-error";
import { log } from "./log";

const REPEAT_AFTER_MS = 60_000;
let last = { line: "", atMs: 0 };

/** Logs what went wrong during a request or a sync, and gives words for it that are safe to show. */
export function reportFault(error: unknown, during: string): DeskError {
  const known = isDeskError(error) ? error : databaseFailure(error);
  if (!known) {
    log().error({ during, err: error }, "Eventdesk hit a fault of its own.");
    return new DeskError("internal", "Eventdesk hit a fault of its own. Its log has the details.");
  }
  // Never the driver's whole error, which can carry the connection's settings or a row's values.
  const { code, message } = error as NodeJS.ErrnoException;
  const line = `${during} ${code} ${message}`;
  // While the database is away, the sync meets the same failure several times a second.
  if (known.status >= 500 && (line !== last.line || Date.now() - last.atMs > REPEAT_AFTER_MS)) {
    last = { line, atMs: Date.now() };
    log().warn({ during, code }, message || known.message);
  }
  return known;
}
