import type { Metadata } from "next";
import { StatusPage } from "@/components/status/status-page";
import { requirePage } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "Status" };

export default async function Page() {
  await requirePage();
  return <StatusPage />;
}
