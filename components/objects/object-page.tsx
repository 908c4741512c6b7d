"use client";

import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { PackageSearch } from "lucide-react";
import { useCallback, useMemo } from "react";
import { EventList } from "@/components/events/event-list";
import { PayloadViewer } from "@/components/json/payload-viewer";
import { Badge, ModeBadge } from "@/components/ui/badge";
import { Field, Fields, Section, SectionTitle } from "@/components/ui/section";
import { EmptyState, FailedState } from "@/components/ui/states";
import { hasCode, objectQuery } from "@/lib/client/detail-queries";
import { usePageTitle } from "@/lib/client/use-page-title";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { ObjectDetail } from "@/lib/events/event";
import { objectPath } from "@/lib/events/links";
import { humanize } from "@/lib/events/plain-words";
import type { LookupHints } from "@/lib/events/reader";
import { AccountFields, Code, CustomerFields, LoadingSection, ShareActions } from "./detail-parts";
import { RelatedObjects } from "./related-objects";

const ABSENCES = [
  { code: "not_found", title: "Object not found" },
  { code: "not_fetchable", title: "No current state to show" },
];

interface ObjectPageProps {
  id: string;
  hints: LookupHints;
  pointer: string | undefined;
}

export function ObjectPage({ id, hints, pointer }: ObjectPageProps) {
  const { linkZone } = useTimeZone();
  const query = useQuery(objectQuery(id, hints));
  const object = query.data;
  const label = object?.label ?? humanize(hints.type ?? "object");
  usePageTitle(object && `${label} ${object.title ?? id}`);
  const { account, context, type } = hints;
  const pathTo = useCallback(
    (path?: string) => objectPath({ id, account, context, type }, { path, tz: linkZone }),
    [id, account, context, type, linkZone],
  );
  const mentions = useMemo(
    () => new URLSearchParams({ q: id, ...(account && { account }), ...(context && { context }) }),
    [id, account, context],
  );

  // On a phone the events come before the payload, which can be very long.
  return (
    <div className="@container-size relative min-h-0 flex-1 overflow-y-auto">
      <div className="grid grid-cols-1 lg:min-h-full lg:grid-cols-[30rem_minmax(0,1fr)] lg:grid-rows-[auto_1fr]">
        <div>
          <header className="space-y-1 px-5 py-4">
            <div className="text-muted flex h-7 items-center gap-2 text-sm">
              {label}
              {object && <ModeBadge livemode={object.livemode} />}
              {object?.deleted && <Badge tone="failure">Deleted</Badge>}
            </div>
            <h1 className="line-clamp-3 text-lg/snug font-semibold wrap-anywhere">{object?.title ?? id}</h1>
            <ShareActions path={pathTo()} owner={object} />
          </header>
          <CurrentState query={query} />
        </div>
        <section aria-label="Events" className="max-lg:border-t lg:row-span-2 lg:border-l">
          <div className="top-0 flex h-96 flex-col lg:sticky lg:h-[100cqh]">
            <div className="px-5 py-4">
              <SectionTitle>Events that mention it</SectionTitle>
            </div>
            <EventList query={mentions} />
          </div>
        </section>
        {object && (
          <PayloadViewer key={`${query.dataUpdatedAt} ${pointer}`} owner={object} {...{ pointer, pathTo }} />
        )}
      </div>
    </div>
  );
}

function CurrentState({ query: { data: object, error, refetch } }: { query: UseQueryResult<ObjectDetail> }) {
  if (object) {
    return (
      <>
        <Section title="Current state">
          <Fields>
            {object.status && <Field label="Status">{humanize(object.status)}</Field>}
            <CustomerFields owner={object} />
            <Field label="ID">
              <Code>{object.id}</Code>
            </Field>
            <AccountFields owner={object} />
          </Fields>
        </Section>
        <RelatedObjects owner={object} />
      </>
    );
  }
  if (!error) return <LoadingSection title="Current state" />;
  const absence = ABSENCES.find(({ code }) => hasCode(error, code));
  return (
    <div className="border-t">
      {absence ? (
        <EmptyState icon={PackageSearch} title={absence.title}>
          {error.message}
        </EmptyState>
      ) : (
        <FailedState title="Could not load the current state" error={error} onRetry={refetch} />
      )}
    </div>
  );
}
