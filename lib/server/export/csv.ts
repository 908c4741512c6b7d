import { stringify } from "csv-stringify/sync";
import type { ExactNumber } from "@/lib/model/json";

export type Cell = string | number | ExactNumber | null;

export const CSV_TYPE = "text/csv; charset=utf-8";

// A formula behind spaces, which some spreadsheets skip, and ids that they would round or strip of zeros.
const MISREAD = /^[ \n\u3000]\s*[=+@-]|^(0\d+|\d{16,}|\d+e\d+)$/i;

/** Excel takes a file for UTF-8 only if it starts with the byte-order mark. */
export function csvHeader(names: string[]): string {
  return `\ufeff${csvLines([names])}`;
}

/** Text that a spreadsheet would run or alter gets an apostrophe in front. Numbers stay numbers. */
export function csvLines(rows: Cell[][]): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" && MISREAD.test(cell) ? `'${cell}` : cell)),
  );
  return stringify(guarded, {
    escape_formulas: true,
    cast: { object: (exact) => ({ value: String(exact), escape_formulas: false }) },
    record_delimiter: "windows",
    // Some spreadsheets split on semicolons before they look for a formula.
    quoted_match: /[;\t\r\n]/,
  });
}
