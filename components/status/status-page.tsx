"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { RefreshCw } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Field, Fields } from "@/components/ui/section";
import { FailedState, Skeleton } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { statusQuery, useSync } from "@/lib/client/api/use-status";
import { useCatalog } from "@/lib/client/use-catalog";
import type { Status } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { Card } from "./card";
import { SourceCard } from "./source-card";

const DATABASES = { sqlite: "SQLite", postgres: "PostgreSQL" };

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
      {sync.error && <Notice tone="failure">The sync did not finish. {sync.error.message}</Notice>}
      {status && error && <Notice>What is shown here may be out of date. {error.message}</Notice>}
      {status ? (
        <>
          <ArchiveCard status={status} />
          {status.sources.map((source) => (
            <SourceCard key={`${source.account} ${source.source}`} source={source} status={status} />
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

function ArchiveCard({ status: { database, events, pendingDetails, retentionDays } }: { status: Status }) {
  if (!database || !events) {
    return (
      <Card title="Archive" aside="Off">
        <p className="text-muted text-sm">
          No event is stored. Every list is read from the providers, and reaches only as far back as they do.
          To keep events, remove <code className="text-xs">EVENTDESK_ARCHIVE=off</code> and restart.
        </p>
      </Card>
    );
  }
  return (
    <Card title="Archive" aside={DATABASES[database]}>
      <Fields>
        <Field label="Holds">
          {plural(events.held, "event")}
          {events.oldest && (
            <span className="text-muted">
              {" "}
              · the oldest from <Time iso={events.oldest} />
            </span>
          )}
          <p className="text-muted">
            Stripe sends some events in two forms. Both are held, and lists show one.
          </p>
        </Field>
        <Field label="Keeps">
          {retentionDays ? `The last ${plural(retentionDays, "day")}` : "Everything"}
        </Field>
        <Field label="Pending details">
          {pendingDetails ? `${plural(pendingDetails, "notification")} still to be fetched in full` : "None"}
        </Field>
      </Fields>
    </Card>
  );
}
