"use client";

import type { ReactNode } from "react";
import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { formatAge, formatDateTime } from "@/lib/model/time/time-text";
import { DEFAULT_ZONE } from "@/lib/model/time/time-zone";

/** A moment in the chosen zone: the full date and time, unless `children` word it otherwise. */
export function Time({ iso, children }: { iso: string; children?: ReactNode }) {
  const { zone } = useTimeZone();
  const nowMs = useNowMs();
  const ms = Date.parse(iso);
  const tooltip = [
    formatDateTime(ms, DEFAULT_ZONE),
    zone !== DEFAULT_ZONE && `${formatDateTime(ms, zone)} (${zone})`,
    nowMs && formatAge(ms, nowMs),
  ];
  return (
    <time dateTime={iso} title={tooltip.filter(Boolean).join("\n")}>
      {children ?? formatDateTime(ms, zone)}
    </time>
  );
}

export function Age({ iso }: { iso: string }) {
  const nowMs = useNowMs();
  return <time dateTime={iso}>{nowMs && formatAge(Date.parse(iso), nowMs)}</time>;
}
