import { uniqBy } from "es-toolkit";
import type { Warning } from "./reader";

/** An answer that took several reads meets the same trouble in each. */
export function uniqueWarnings(warnings: Warning[]): Warning[] {
  return uniqBy(warnings, ({ account, source, code, message }) => [account, source, code, message].join());
}
