import type { Metadata } from "next";
import { EventExplorer } from "@/components/events/event-explorer";
import { requirePage } from "@/lib/server/page";

export const metadata: Metadata = { title: "Events" };

export default async function EventsPage() {
  await requirePage();
  return <EventExplorer />;
}
