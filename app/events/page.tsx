import type { Metadata } from "next";
import { EventExplorer } from "@/components/events/event-explorer";
import { PreloadedQueries } from "@/components/shell/preloaded-queries";
import { dehydrateQueries } from "@/lib/client/api/query-cache";
import type { AddressProps } from "@/lib/model/pages/page-address";
import { withOwnNames } from "@/lib/model/search/filter";
import { requirePage } from "@/lib/server/http/page";
import { preloadList } from "./preload";

export const metadata: Metadata = { title: "Events" };

export default async function EventsPage({ searchParams }: Pick<AddressProps, "searchParams">) {
  const visit = await requirePage();
  const pairs = Object.entries(await searchParams).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  const queries = await preloadList(visit, withOwnNames(new URLSearchParams(pairs)));
  return (
    <PreloadedQueries state={dehydrateQueries(queries)}>
      <EventExplorer />
    </PreloadedQueries>
  );
}
