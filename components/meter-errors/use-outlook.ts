import { usePeriod } from "@/lib/client/use-meter-errors";
import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Outlook } from "@/lib/meter-errors/deadline";
import type { Coverage } from "@/lib/meter-errors/triage";

export function useOutlook({ complete }: Coverage): Outlook {
  return { complete, zone: useTimeZone().zone, nowMs: useNowMs() ?? 0, startsLate: usePeriod().startsLate };
}
