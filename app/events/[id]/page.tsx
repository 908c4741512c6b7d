import type { Metadata } from "next";
import { preloadEvent } from "@/app/events/preload";
import { EventPage } from "@/components/event/event-page";
import { PreloadedQueries } from "@/components/shell/preloaded-queries";
import { dehydrateQueries } from "@/lib/client/api/query-cache";
import { readAddress, type AddressProps } from "@/lib/model/pages/page-address";
import { requirePage } from "@/lib/server/http/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  return { title: `Event ${(await readAddress(props)).id}` };
}

export default async function Page(props: AddressProps) {
  const visit = await requirePage();
  const { id, hints, pointer } = await readAddress(props);
  return (
    <PreloadedQueries state={dehydrateQueries(await preloadEvent(visit, id, hints))}>
      <EventPage id={id} hints={hints} pointer={pointer} />
    </PreloadedQueries>
  );
}
