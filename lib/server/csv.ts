import { stringify } from "csv-stringify/sync";
import type { ExactNumber } from "@/lib/events/json";

export type Cell = string | number | ExactNumber | null;

export const CSV_TYPE = "text/csv; charset=utf-8";

/** Excel takes a file for UTF-8 only if it starts with the byte-order mark. */
export function csvHeader(names: string[]): string {
  return `\ufeff${csvLines([names])}`;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers stay numbers. */
export function csvLines(rows: Cell[][]): string {
  // Some spreadsheets skip leading spaces, or split on semicolons, before they look for a formula.
  const guarded = rows.map((row) =>
    row.map((cell) => (/^[ \n\u3000]\s*[=+@-]/.test(String(cell)) ? `'${cell}` : cell)),
  );
  return stringify(guarded, {
    escape_formulas: true,
    cast: { object: (exact) => ({ value: String(exact), escape_formulas: false }) },
    record_delimiter: "windows",
    quoted_match: /[;\t\r\n]/,
  });
}
