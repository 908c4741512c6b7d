import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { ObjectPage } from "@/components/objects/object-page";
import { isEvent, readAddress, type AddressProps } from "@/lib/model/pages/page-address";
import { eventPath } from "@/lib/model/pages/paths";
import { requirePage } from "@/lib/server/http/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  return { title: (await readAddress(props)).id };
}

export default async function Page(props: AddressProps) {
  const { desk } = await requirePage();
  const { id, hints, pointer, tz } = await readAddress(props);
  if (isEvent({ id, ...hints }, desk.catalog.textRules))
    redirect(eventPath({ id, ...hints }, { path: pointer, tz }));
  return <ObjectPage id={id} hints={hints} pointer={pointer} />;
}
