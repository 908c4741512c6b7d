import type { Metadata } from "next";
import { eventSeeds } from "@/app/events/seeds";
import { EventPage } from "@/components/event/event-page";
import { Seeded } from "@/components/shell/seeded";
import { readAddress, type AddressProps } from "@/lib/model/pages/page-address";
import { requirePage } from "@/lib/server/http/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  return { title: `Event ${(await readAddress(props)).id}` };
}

export default async function Page(props: AddressProps) {
  const visit = await requirePage();
  const { id, hints, pointer } = await readAddress(props);
  return (
    <Seeded seeds={await eventSeeds(visit, id, hints)}>
      <EventPage id={id} hints={hints} pointer={pointer} />
    </Seeded>
  );
}
