import { modeOf, type EventRow, type Mode } from "@/lib/model/events/event";

/** Stands for the meter of a report that has none, in a problem's id and in the `meter` filter. */
export const NO_METER = "none";

/** What makes rejected usage one problem. */
export interface ProblemKey {
  account: string;
  mode: Mode | null;
  meterId: string | null;
  code: string;
  context: string | null;
}

export function problemKey(
  { account, livemode, context }: Pick<EventRow, "account" | "livemode" | "context">,
  meterId: string | null,
  code: string,
): ProblemKey {
  return { account, mode: modeOf(livemode), meterId, code, context };
}

/**
 * The key, spelled out: `stripe~live~mtr_1A~archived_meter`. It needs no table to look it up, so a link works on any
 * instance, with or without an archive, and it holds only characters that URLs and chat leave alone.
 */
export function problemId({ account, mode, meterId, code, context }: ProblemKey): string {
  const parts = [account, mode ?? "any", meterId ?? NO_METER, code, ...(context ? [context] : [])];
  const escape = (character: string) => `.${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return parts.map((part) => part.replace(/[^\w-]/g, escape)).join("~");
}

/** Null if the text is not a problem's id. */
export function parseProblemId(id: string): ProblemKey | null {
  const unescape = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16));
  const [account, mode, meter, code, context] = id
    .split("~")
    .map((part) => part.replace(/\.([0-9a-f]{4})/g, unescape));
  if (!account || !meter || !code) return null;
  const key: ProblemKey = {
    account,
    mode: mode === "live" || mode === "test" ? mode : null,
    meterId: meter === NO_METER ? null : meter,
    code,
    context: context || null,
  };
  return problemId(key) === id ? key : null;
}
