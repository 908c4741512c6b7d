import { Lock } from "lucide-react";
import { EmptyState } from "@/components/ui/states";

export function AdminsOnly() {
  return (
    <>
      <h1 className="sr-only">No access</h1>
      <EmptyState icon={Lock} title="This page is for admins">
        If you need it, ask an admin to change your role.
      </EmptyState>
    </>
  );
}
