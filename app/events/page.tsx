import type { Metadata } from "next";
import { EventExplorer } from "@/components/events/event-explorer";
import { Seeded } from "@/components/shell/seeded";
import { withOwnNames } from "@/lib/events/filter";
import type { AddressProps } from "@/lib/events/page-address";
import { requirePage } from "@/lib/server/page";
import { explorerSeeds } from "./seeds";

export const metadata: Metadata = { title: "Events" };

export default async function EventsPage({ searchParams }: Pick<AddressProps, "searchParams">) {
  const visit = await requirePage();
  const pairs = Object.entries(await searchParams).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  return (
    <Seeded seeds={await explorerSeeds(visit, withOwnNames(new URLSearchParams(pairs)))}>
      <EventExplorer />
    </Seeded>
  );
}
