"use client";

import { useEffect, useState } from "react";
import { PageFailure } from "@/components/shell/page-failure";

export default function ErrorPage() {
  // Next keeps a server's error from the browser, so this asks whether the database is the cause.
  const [cause, setCause] = useState<string | null>(null);
  useEffect(() => {
    fetch("/api/ready")
      .then((response) => response.json())
      .then(({ error }: { error?: { message: string } }) => setCause(error?.message ?? null))
      .catch(() => {});
  }, []);
  return <PageFailure cause={cause} />;
}
