import type { Metadata } from "next";
import { AdminsOnly } from "@/components/access/admins-only";
import { PeoplePage } from "@/components/access/people-page";
import { requirePage } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "People" };

export default async function Page() {
  const { viewer } = await requirePage();
  return viewer.role === "admin" ? <PeoplePage /> : <AdminsOnly />;
}
