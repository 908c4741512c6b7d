import { distance } from "fastest-levenshtein";
import type { Meter } from "@/lib/model/meter-errors/triage";

const bare = (name: string) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** The meter that an unknown event name most likely meant. Null when none is near enough to suggest. */
export function closestMeter(name: string, meters: Meter[]): Meter | null {
  const typed = bare(name);
  const near = meters.flatMap((meter) => {
    const known = bare(meter.eventName ?? "");
    const [shorter, longer] = typed.length < known.length ? [typed, known] : [known, typed];
    const edits = distance(typed, known);
    const plausible = edits <= longer.length / 3 || (shorter.length >= 4 && longer.includes(shorter));
    return shorter && plausible ? [{ meter, edits, exact: distance(name, meter.eventName ?? "") }] : [];
  });
  near.sort(
    (a, b) => a.edits - b.edits || Number(b.meter.active) - Number(a.meter.active) || a.exact - b.exact,
  );
  return near[0]?.meter ?? null;
}
