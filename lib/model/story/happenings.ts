import type { TimelineStep } from "@/lib/model/events/timeline";
import { scopeOf } from "@/lib/model/links/link";
import { HOUR_MS, MINUTE_MS } from "@/lib/model/time/time-units";

const LONGEST_PAUSE_MS = 2 * MINUTE_MS;
// A renewal's invoice is drafted about an hour before it is paid.
const LONGEST_DRAFT_MS = 3 * HOUR_MS;

const msOf = ({ created }: TimelineStep) => Date.parse(created);
const idsOf = ({ object, belongsTo }: TimelineStep) => (object ? [object.id, ...belongsTo] : []);

/** Events of different families are never one happening, and an event of no family stands alone. */
function familyOf({ topic, onlyMentions }: TimelineStep): string | null {
  if (onlyMentions || topic === "other") return null;
  return topic === "refund" || topic === "dispute" ? topic : "billing";
}

/** What one happening has only one of. Null where the event does not say. */
function marksOf(step: TimelineStep): (string | null | undefined)[] {
  const { topic, payment, object, tone } = step;
  const isPayment = topic === "payment";
  return [
    scopeOf(step),
    step.customer?.id,
    step.order,
    // Two attempts are two happenings, however quickly one follows the other.
    payment?.id === payment?.intentId ? null : payment?.id,
    payment?.intentId ?? (isPayment && !payment ? object?.id : null),
    isPayment && (tone === "failure" || tone === "success") ? tone : null,
    object?.type === "invoice" ? object.id : null,
    object?.type === "subscription" ? object.id : null,
    payment?.toldBy === "refund" || payment?.toldBy === "dispute" ? object?.id : null,
  ];
}

/** Parts a timeline into the events of each happening. Both the happenings and their events come newest first. */
export function groupIntoHappenings(steps: TimelineStep[]): TimelineStep[][] {
  const groups: TimelineStep[][] = [];
  for (const step of steps.toReversed()) {
    const open = groups.slice(-20).filter((group) => fits(step, group));
    const group = open.findLast((own) => sharesObject(step, own)) ?? open.at(-1);
    if (group) group.unshift(step);
    else groups.push([step]);
  }
  const position = new Map(steps.map((step, index) => [step, index]));
  const newestOf = ([newest]: TimelineStep[]) => (newest && position.get(newest)) ?? 0;
  return groups.sort((a, b) => newestOf(a) - newestOf(b));
}

/** Whether events from before `readBackTo`, which are not loaded yet, could belong to this happening. */
export function mayStartEarlier(events: TimelineStep[], readBackTo: string): boolean {
  const oldest = events.at(-1);
  if (!oldest || familyOf(oldest) === null) return false;
  const reachMs = events.some(({ topic }) => topic === "invoice") ? LONGEST_DRAFT_MS : LONGEST_PAUSE_MS;
  return msOf(oldest) - Date.parse(readBackTo) <= reachMs;
}

function fits(step: TimelineStep, group: TimelineStep[]): boolean {
  const [newest] = group;
  if (!newest || familyOf(step) === null || familyOf(step) !== familyOf(newest)) return false;
  const isDraft =
    group.some(({ topic }) => topic === "invoice") &&
    group.every(({ tone, topic }) => tone === "neutral" && topic !== "payment");
  const continuesDraft = isDraft && step.topic === "invoice" && sharesObject(step, group);
  if (msOf(step) - msOf(newest) > (continuesDraft ? LONGEST_DRAFT_MS : LONGEST_PAUSE_MS)) return false;
  const marks = marksOf(step);
  return group.every((other) =>
    marksOf(other).every((mark, index) => !mark || !marks[index] || mark === marks[index]),
  );
}

function sharesObject(step: TimelineStep, group: TimelineStep[]): boolean {
  const ids = idsOf(step);
  return group.some((other) => idsOf(other).some((id) => ids.includes(id)));
}
