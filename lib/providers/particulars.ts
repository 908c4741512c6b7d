import type { Particular } from "@/lib/model/events/event";
import { clip } from "@/lib/model/events/headline";
import { humanize } from "@/lib/model/text/plain-words";

const STORES = new Map([
  ["dailyyamazaki", "Daily Yamazaki"],
  ["familymart", "FamilyMart"],
  ["seveneleven", "7-Eleven"],
]);

export function storeName(code: string): string {
  return STORES.get(code.replaceAll("-", "")) ?? clip(humanize(code));
}

/** Those that have a value. */
export function particulars(deadline: string | null, texts: Record<string, string | null>): Particular[] {
  const listed = Object.entries(texts).flatMap(([label, text]) =>
    text ? { label, value: clip(text), isTime: false } : [],
  );
  return deadline ? [{ label: "Pay by", value: deadline, isTime: true }, ...listed] : listed;
}
