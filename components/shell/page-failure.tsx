"use client";

import { TriangleAlert } from "lucide-react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";

// A reload also mends the commonest cause: a tab left open across an upgrade, whose scripts are gone.
export function PageFailure({ cause }: { cause: string | null }) {
  return (
    <div role="alert">
      <h1 className="sr-only">Error</h1>
      <EmptyState
        icon={TriangleAlert}
        title="This page could not be shown"
        action={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        {cause ?? "If it happens again, send its address to whoever runs Eventdesk for your team."}
      </EmptyState>
    </div>
  );
}
