import clsx from "clsx";
import type { ComponentProps } from "react";
import type { Tone } from "@/lib/model/events/event";
import type { Headline } from "@/lib/model/events/headline";

export const TONE_CLASSES: Record<Tone, string> = {
  success: "bg-success-soft text-success",
  failure: "bg-failure-soft text-failure",
  attention: "bg-attention-soft text-attention",
  neutral: "bg-fill text-muted",
};

export function Badge({ tone = "neutral", className, ...props }: ComponentProps<"span"> & { tone?: Tone }) {
  return (
    <span
      className={clsx(
        "rounded px-1.5 py-0.5 font-sans text-xs whitespace-nowrap",
        TONE_CLASSES[tone],
        className,
      )}
      {...props}
    />
  );
}

export function ModeBadge({ livemode }: { livemode: boolean | null }) {
  if (livemode === null)
    return <Badge title="Neither the event nor the key says which mode.">Mode unknown</Badge>;
  return <Badge tone={livemode ? "success" : "attention"}>{livemode ? "Live mode" : "Test mode"}</Badge>;
}

export function Badges({ of }: { of: Headline[] }) {
  return of.map(({ summary, tone }, index) => (
    <Badge key={index} tone={tone} className="whitespace-normal!">
      {summary}
    </Badge>
  ));
}
