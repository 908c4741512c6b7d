import { DeskError, type ErrorCode } from "@/lib/model/desk-error";
import type { Warning } from "@/lib/model/events/reader";
import type { Status } from "@/lib/model/events/status";
import type { Desk } from "./desk";

/** Catches up with every source. One that fails gives a warning; only when all fail is it an error. */
export async function syncNow(desk: Desk): Promise<Status & { warnings: Warning[] }> {
  if (!desk.archive) {
    throw new DeskError(
      "archive_off",
      "There is nothing to sync: the archive is off, so every list comes straight from the provider.",
    );
  }
  await desk.archive.syncer.catchUp();
  const status = await desk.status();
  const warnings = status.sources.flatMap(({ account, source, error }) =>
    error ? [{ account, source, code: error.code, message: error.message }] : [],
  );
  const [first] = warnings;
  if (!first || warnings.length < status.sources.length) return { ...status, warnings };
  const failure = new DeskError(
    first.code as ErrorCode,
    [...new Set(warnings.map(({ message }) => message))].join(" "),
  );
  // The caller gave no cursor or id, so a provider's "expired" or "not found" is not the caller's mistake.
  throw failure.status >= 500 ? failure : new DeskError("provider_error", failure.message);
}
