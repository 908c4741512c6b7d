import clsx from "clsx";
import type { ReactNode } from "react";
import type { Tone } from "@/lib/model/events/event";
import { TONE_CLASSES } from "./badge";

interface NoticeProps {
  tone?: Tone;
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A message beside content: a warning, a caveat, a failure of one part. */
export function Notice({ tone = "attention", action, className, children }: NoticeProps) {
  return (
    <div
      role={tone === "failure" ? "alert" : "status"}
      className={clsx("flex items-center gap-3 rounded-md px-3 py-2 text-sm", TONE_CLASSES[tone], className)}
    >
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
      {action && <div className="text-ink shrink-0">{action}</div>}
    </div>
  );
}
