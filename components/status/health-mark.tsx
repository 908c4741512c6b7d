import { LoaderCircle } from "lucide-react";
import { ToneMark } from "@/components/ui/tone-mark";
import type { Tone } from "@/lib/model/events/event";

/** The neutral state of a sync is its first copy, which is under way. */
export function HealthMark({ tone }: { tone: Tone }) {
  if (tone !== "neutral") return <ToneMark tone={tone} silent />;
  return <LoaderCircle aria-hidden className="size-3.5 shrink-0 motion-safe:animate-spin" />;
}
