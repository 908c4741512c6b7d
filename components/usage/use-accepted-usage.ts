import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { withParams } from "@/lib/model/pages/paths";
import { DAY_MS, MINUTE_MS } from "@/lib/model/time/time-units";
import { MOST_DAYS, type MeterUsage } from "@/lib/model/usage/usage";

export interface UsageSubject {
  meter: { id: string; plan: string | null };
  customerId: string;
  account: string;
  context: string | null;
  /** Default: the last 14 days. */
  period?: { from: string; to: string } | null;
}

/** Asks only once the element that has `ref` comes into view, because each answer costs provider reads. */
export function useAcceptedUsage({ meter, customerId, account, context, period }: UsageSubject) {
  const ref = useRef<HTMLDivElement>(null);
  const [wasSeen, setWasSeen] = useState(false);
  useEffect(() => {
    if (wasSeen || !ref.current) return;
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) setWasSeen(true);
    });
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, [wasSeen]);

  // The range grows to whole minutes, so a day is kept in hand.
  const earliestMs = period ? Date.parse(period.to) - (MOST_DAYS - 1) * DAY_MS : -Infinity;
  const isCut = Boolean(period && Date.parse(period.from) < earliestMs);
  const path = withParams(`/api/meters/${encodeURIComponent(meter.id)}/usage`, {
    customer: customerId,
    account,
    context,
    from: isCut ? new Date(earliestMs).toISOString() : period?.from,
    to: period?.to,
  });
  const query = useQuery({
    queryKey: ["usage", path],
    queryFn: ({ signal }) => fetchJson<MeterUsage>(path, signal),
    enabled: wasSeen,
    staleTime: MINUTE_MS,
  });
  return { ref, query, isCut };
}
