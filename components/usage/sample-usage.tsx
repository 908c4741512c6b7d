import { useState } from "react";
import { Button } from "@/components/ui/button";
import { customerIdsIn } from "@/lib/model/meter-errors/messages";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import type { Sample } from "@/lib/model/meter-errors/triage";
import { floorTo } from "@/lib/model/time/histogram";
import { DAY_MS } from "@/lib/model/time/time-units";
import { DEFAULT_DAYS } from "@/lib/model/usage/usage";
import { AcceptedUsage } from "./accepted-usage";

const DAYS_AFTER = 4;

/** Unfolds the accepted usage of the customer whom a sample names, in the days around that sample. */
export function SampleUsage({ sample, problem }: { sample: Sample; problem: ProblemKey }) {
  const [openedAtMs, setOpenedAtMs] = useState<number | null>(null);
  const { meterId, code, account, context } = problem;
  const [customerId] = customerIdsIn(sample.message);
  // A customer that Stripe could not find has no usage.
  if (!meterId || !customerId || code === "meter_event_customer_not_found") return null;
  return (
    <div className="min-w-0 basis-full">
      <Button
        variant="quiet"
        className="text-accent! -ml-1.5"
        aria-expanded={openedAtMs !== null}
        onClick={() => setOpenedAtMs(openedAtMs === null ? Date.now() : null)}
      >
        This customer’s accepted usage
      </Button>
      {openedAtMs !== null && (
        <div className="-mx-3 -mb-1.5 [&_section]:px-3">
          <AcceptedUsage
            meter={{ id: meterId, plan: null }}
            period={daysAround(Date.parse(sample.created), openedAtMs)}
            {...{ customerId, account, context }}
          />
        </div>
      )}
    </div>
  );
}

function daysAround(sampleMs: number, nowMs: number) {
  const toMs = floorTo(Math.min(sampleMs + DAYS_AFTER * DAY_MS, nowMs), DAY_MS) + DAY_MS;
  return { from: new Date(toMs - DEFAULT_DAYS * DAY_MS).toISOString(), to: new Date(toMs).toISOString() };
}
