import { databaseFailure, databaseUnavailable } from "@/lib/db/failure";
import { DeskError, isDeskError } from "@/lib/model/desk-error";
import { log } from "./log";

const REPEAT_AFTER_MS = 60_000;
let last = { line: "", atMs: 0 };

/** Logs what went wrong during a request or a sync, and gives words for it that are safe to show. */
export function reportFault(error: unknown, during: string): DeskError {
  if (isDeskError(error)) {
    if (error.status >= 500) warnUnlessRepeated(during, error);
    return error;
  }
  const failure = databaseFailure(error);
  if (failure?.outage) {
    warnUnlessRepeated(during, failure);
    return databaseUnavailable(failure.outage);
  }
  // Never the driver's whole error, which can carry the connection's settings or a row's values.
  const details = failure
    ? { code: failure.code, sql: failure.message, stack: framesOf(error as Error) }
    : { err: error };
  log().error({ during, ...details }, "Eventdesk hit a fault of its own.");
  return new DeskError("internal", "Eventdesk hit a fault of its own. Its log has the details.");
}

// While the database is away, the sync meets the same failure several times a second.
function warnUnlessRepeated(during: string, { code, message }: { code: string; message: string }): void {
  const line = `${during} ${code} ${message}`;
  if (line === last.line && Date.now() - last.atMs <= REPEAT_AFTER_MS) return;
  last = { line, atMs: Date.now() };
  log().warn({ during, code }, message);
}

/** A stack without the message that it starts with. */
function framesOf({ stack = "", message }: Error): string {
  return stack.replace(message, "");
}
