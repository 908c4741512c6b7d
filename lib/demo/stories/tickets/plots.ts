import { Story } from "@/lib/demo/stories/story";
import { ROUNDS } from "@/lib/demo/stories/tickets";
import { DAY_MS } from "@/lib/demo/wire";
import * as billing from "./billing-plots";
import type { TicketPlot } from "./cast";
import * as payments from "./payment-plots";
import { LEAD_MS } from "./rounds";

type TicketName = keyof typeof ROUNDS;

const PLOTS: Record<TicketName, TicketPlot> = { ...billing, ...payments };

/** The rounds whose stories begin on a day, counted from 1970. They depend on nothing but the arguments. */
export function ticketsOfDay(seed: number, day: number): Story[] {
  const fromMs = day * DAY_MS + LEAD_MS;
  return (Object.keys(PLOTS) as TicketName[]).flatMap((name) => {
    const round = ROUNDS[name](fromMs + DAY_MS - 1);
    if (round.startMs < fromMs) return [];
    const story = new Story(`seed ${seed} ticket ${name} round ${round.number}`, round.startMs - LEAD_MS);
    PLOTS[name](story, round);
    return story;
  });
}
