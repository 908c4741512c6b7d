import { accessSync, constants, createReadStream, statSync } from "node:fs";
import { sum } from "es-toolkit";
import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { BatchWriter } from "@/lib/archive/import/batch-writer";
import { encodingNamed } from "@/lib/archive/import/encoding";
import { importStream } from "@/lib/archive/import/import-stream";
import { causeOf, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { plural } from "@/lib/model/text/plain-words";
import { quoted } from "@/lib/model/text/typed-input";
import type { Settings } from "@/lib/server/settings/settings";
import { problemListener } from "@/lib/team/sightings";
import { findRefusedKeys } from "./checks";
import { chooseAccounts } from "./import-accounts";
import { ImportReport } from "./import-report";

const STANDARD_INPUT = "-";
const CHUNK_BYTES = 256 * 2 ** 10;

export interface ImportFlags {
  account?: string[];
  encoding?: string;
}

export async function importFiles(settings: Settings, files: string[], flags: ImportFlags): Promise<void> {
  if (!settings.archive) {
    throw new CommandError("EVENTDESK_ARCHIVE is off, so no event is stored. Turn it on to import.");
  }
  const chooseAccount = chooseAccounts(settings, flags.account ?? []);
  const encoding = encodingNamed(flags.encoding ?? "utf-8");
  if (!encoding) {
    throw new CommandError(
      `There is no encoding ${quoted(flags.encoding ?? "")}. The usual ones are shift_jis, windows-1252 and utf-8.`,
    );
  }
  const totalBytes = sum(files.map(sizeOf));

  await withArchive(settings, async (db) => {
    // While a key is another account's, there is no telling which of the two a file's events belong to.
    const refusals = await findRefusedKeys(db.read, settings);
    const chooseAccepted: typeof chooseAccount = (provider) => {
      const origin = chooseAccount(provider);
      return typeof origin === "string" ? origin : (refusals.get(origin.account) ?? origin);
    };
    const writer = new BatchWriter(db, settings.retentionDays, problemListener(false));
    const report = new ImportReport(writer.outcome, Number.isNaN(totalBytes) ? null : totalBytes);
    for (const file of files) {
      const name = file === STANDARD_INPUT ? "Standard input" : file;
      const input =
        file === STANDARD_INPUT ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
      const rejectedBefore = report.rejected;
      const { events, advice } = await importStream(report.following(input), {
        writer,
        chooseAccount: chooseAccepted,
        keys: settings.accounts.map(({ key }) => key),
        encoding,
        onRejected: (rejection) => report.reject(name, rejection),
      }).catch((error: unknown) => {
        report.finish();
        throw new CommandError(
          `The import stopped in ${name}: ${causeOf(error)}. It is safe to run it again.`,
        );
      });
      if (events === 0 && (advice || report.rejected === rejectedBefore)) {
        report.warn(`${name} holds no events.${advice ? ` ${advice}` : ""}`);
      }
      if (events === 0 || report.rejected > 0) process.exitCode = 1;
    }
    report.finish();
    await writeAudit(db.writer, COMMAND_LINE, "archive.imported", plural(writer.outcome.added, "new event"));
  });
}

/** NaN for a pipe. Throws unless the file can be read. */
function sizeOf(file: string): number {
  if (file === STANDARD_INPUT) return NaN;
  try {
    accessSync(file, constants.R_OK);
    const stats = statSync(file);
    if (stats.isDirectory()) throw new Error("it is a folder, so name the files in it");
    return stats.isFile() ? stats.size : NaN;
  } catch (error) {
    throw new CommandError(`Cannot read ${file}: ${causeOf(error)}. Nothing was imported.`);
  }
}
