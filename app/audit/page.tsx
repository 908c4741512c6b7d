import type { Metadata } from "next";
import { AdminsOnly } from "@/components/access/admins-only";
import { AuditPage } from "@/components/access/audit-page";
import { requirePage } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "Audit log" };

export default async function Page() {
  const { viewer } = await requirePage();
  return viewer.role === "admin" ? <AuditPage /> : <AdminsOnly />;
}
