"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { RefreshCw } from "lucide-react";
import { AlertFailure } from "@/components/meter-errors/triage/attention";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { FailedState, Skeleton } from "@/components/ui/states";
import { statusQuery, useSync } from "@/lib/client/api/use-status";
import { useCatalog } from "@/lib/client/use-catalog";
import { ArchiveCard } from "./archive-card";
import { FormerAccountCard } from "./former-account-card";
import { SourceCard } from "./source-card";

export function StatusPage() {
  const { archive } = useCatalog();
  const { data: status, error, isFetching, refetch } = useQuery(statusQuery);
  const sync = useSync();
  const busy = archive ? sync.isPending : isFetching;
  return (
    <div className="mx-auto grid w-full max-w-4xl grid-cols-1 gap-4 px-4 py-5 sm:px-5">
      <div className="flex items-center justify-between gap-3">
        <h1 className="text-lg font-semibold">Status</h1>
        <Button aria-disabled={busy} onClick={() => busy || (archive ? sync.mutate() : refetch())}>
          <RefreshCw aria-hidden className={clsx(busy && "motion-safe:animate-spin")} />
          {archive ? "Sync now" : "Refresh"}
        </Button>
      </div>
      {status?.storageProblem && (
        <Notice tone="failure">
          <p className="font-medium">{status.storageProblem}</p>
          New events are missing until that is put right, and then they catch up. Tell whoever runs Eventdesk.
        </Notice>
      )}
      <AlertFailure />
      {sync.error && <Notice tone="failure">The sync did not finish. {sync.error.message}</Notice>}
      {status && error && <Notice>What is shown here may be out of date. {error.message}</Notice>}
      {status ? (
        <>
          <ArchiveCard status={status} />
          {status.sources.map((source) => (
            <SourceCard key={`${source.account} ${source.source}`} source={source} status={status} />
          ))}
          {status.formerAccounts.map((former) => (
            <FormerAccountCard key={former.account} {...former} />
          ))}
        </>
      ) : error ? (
        <FailedState title="The status could not be loaded" error={error} onRetry={refetch} />
      ) : (
        <div role="status" aria-label="Loading" className="space-y-4">
          <Skeleton className="h-40" />
          <Skeleton className="h-56" />
        </div>
      )}
    </div>
  );
}
