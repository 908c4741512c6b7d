import clsx from "clsx";
import { Circle, CircleCheck, CircleX, TriangleAlert, type LucideIcon } from "lucide-react";
import type { Tone } from "@/lib/model/events/event";

const MARKS: Record<Tone, { icon: LucideIcon; className: string; label?: string }> = {
  success: { icon: CircleCheck, className: "text-success", label: "Success" },
  failure: { icon: CircleX, className: "text-failure", label: "Failure" },
  attention: { icon: TriangleAlert, className: "text-attention", label: "Needs attention" },
  neutral: { icon: Circle, className: "text-muted/60 scale-45 fill-current" },
};

/** A tone as a shape. It is also read out, unless the words beside it already say it. */
export function ToneMark({ tone, silent }: { tone: Tone; silent?: boolean }) {
  const { icon: Icon, className, label } = MARKS[tone];
  return (
    <>
      <Icon aria-hidden className={clsx("size-3.5 shrink-0", className)} />
      {label && !silent && <span className="sr-only">{label}: </span>}
    </>
  );
}
