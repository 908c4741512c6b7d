import type { Metadata } from "next";
import { MeterExplorer } from "@/components/meter-errors/meter-explorer";

export const metadata: Metadata = { title: "Meter errors" };

export default function MeterErrorsPage() {
  return <MeterExplorer />;
}
