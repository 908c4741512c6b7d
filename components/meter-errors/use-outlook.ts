import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Coverage } from "@/lib/model/meter-errors/triage";
import type { Outlook } from "@/lib/model/meter-errors/wording/deadline";
import { usePeriod } from "./use-meter-errors";

export function useOutlook({ complete }: Coverage): Outlook {
  return { complete, zone: useTimeZone().zone, nowMs: useNowMs() ?? 0, startsLate: usePeriod().startsLate };
}
