import type { Metadata } from "next";
import { EventPage } from "@/components/event/event-page";
import { readAddress, type AddressProps } from "@/lib/events/page-address";
import { requirePage } from "@/lib/server/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  return { title: `Event ${(await readAddress(props)).id}` };
}

export default async function Page(props: AddressProps) {
  await requirePage();
  const { id, hints, pointer } = await readAddress(props);
  return <EventPage id={id} hints={hints} pointer={pointer} />;
}
