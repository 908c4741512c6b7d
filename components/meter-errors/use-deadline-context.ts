import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Coverage } from "@/lib/model/meter-errors/triage";
import type { DeadlineContext } from "@/lib/model/meter-errors/wording/deadline";
import { usePeriod } from "./use-meter-errors";

export function useDeadlineContext({ complete }: Coverage): DeadlineContext {
  return { complete, zone: useTimeZone().zone, nowMs: useNowMs() ?? 0, startsLate: usePeriod().startsLate };
}
