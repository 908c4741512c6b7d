import { messagePattern } from "@/lib/model/meter-errors/messages";
import type { Sample, SampleGroup } from "@/lib/model/meter-errors/triage";

const MOST_GROUPS = 200;
const MOST_SAMPLES = 2000;
// Kept even past the overall limit, so that a rare message is not crowded out by a flood of another.
const SAMPLES_PER_GROUP = 5;

/** Groups samples, given newest first, within a bound on memory. */
export class SampleGroups {
  private readonly byPattern = new Map<string, SampleGroup>();
  private kept = 0;
  /** Whether any sample was left out. */
  overflowed = false;

  get groups(): SampleGroup[] {
    return [...this.byPattern.values()].sort((a, b) => b.count - a.count);
  }

  add(sample: Sample): void {
    const pattern = messagePattern(sample.message);
    const group = this.byPattern.get(pattern) ?? { pattern, count: 0, samples: [] };
    if (this.byPattern.size < MOST_GROUPS) this.byPattern.set(pattern, group);
    group.count++;
    const room = this.kept < MOST_SAMPLES || group.samples.length < SAMPLES_PER_GROUP;
    if (room && this.byPattern.has(pattern)) {
      group.samples.push(sample);
      this.kept++;
    } else {
      this.overflowed = true;
    }
  }
}
