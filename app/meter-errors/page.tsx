import type { Metadata } from "next";
import { MeterExplorer } from "@/components/meter-errors/meter-explorer";
import { requirePage } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "Meter errors" };

export default async function MeterErrorsPage() {
  await requirePage();
  return <MeterExplorer />;
}
