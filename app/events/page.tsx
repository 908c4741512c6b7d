import type { Metadata } from "next";
import { EventExplorer } from "@/components/events/event-explorer";
import { Seeded } from "@/components/shell/seeded";
import type { AddressProps } from "@/lib/model/pages/page-address";
import { withOwnNames } from "@/lib/model/search/filter";
import { requirePage } from "@/lib/server/http/page";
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
