import type { Metadata } from "next";
import { SetPasswordPage } from "@/components/access/set-password-page";

export const metadata: Metadata = { title: "Choose a password" };

export default function Page() {
  return <SetPasswordPage />;
}
