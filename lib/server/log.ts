import { pino, type Logger } from "pino";
import { readLogLevel } from "@/lib/server/settings/settings";

let logger: Logger | undefined;

/** Made on first use, once `.env` has been read. Give it codes and our own messages, never a provider's text. */
export function log(): Logger {
  return (logger ??= pino({
    level: readLogLevel(process.env),
    base: null,
    timestamp: pino.stdTimeFunctions.isoTime,
  }));
}
