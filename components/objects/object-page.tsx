"use client";

import { useCallback } from "react";
import { PayloadViewer } from "@/components/json/payload-viewer";
import { Badge, ModeBadge } from "@/components/ui/badge";
import { timelinePath } from "@/lib/client/api/detail-queries";
import { usePagedList } from "@/lib/client/api/use-event-list";
import { mayOmitEvents } from "@/lib/client/api/warnings";
import { usePageTitle } from "@/lib/client/use-page-title";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { LookupHints } from "@/lib/model/events/reader";
import { ORDER_KIND, type TimelineStep } from "@/lib/model/events/timeline";
import { objectPath } from "@/lib/model/pages/paths";
import { humanize } from "@/lib/model/text/plain-words";
import { ShareActions } from "./detail-parts";
import { ObjectState } from "./object-state";
import { OrderFacts } from "./order-facts";
import { PaymentList } from "./payment-list";
import { PersonFacts } from "./person-facts";
import { Timeline } from "./timeline";
import { useObject } from "./use-object";

interface ObjectPageProps {
  id: string;
  hints: LookupHints;
  pointer: string | undefined;
}

export function ObjectPage({ id, hints, pointer }: ObjectPageProps) {
  const { zone, linkZone } = useTimeZone();
  const list = usePagedList<TimelineStep>(timelinePath(id, hints, zone));
  const state = useObject(id, hints);
  const { object } = state;
  const attempts = object ? [] : list.rows.filter(({ order }) => order?.toLowerCase() === id.toLowerCase());
  const kind = attempts.length > 0 ? ORDER_KIND : (hints.type ?? (id.includes("@") ? "email" : null));
  const isPerson = kind === "email" || list.rows.some(({ customer }) => customer?.id === id);
  const whole = !list.hasNextPage && !list.warnings.some(mayOmitEvents);
  const label = object?.label ?? (kind ? humanize(kind) : "Timeline of");
  usePageTitle(object && `${label} ${object.title ?? id}`);
  const { account, context, type } = hints;
  const pathTo = useCallback(
    (path?: string) => objectPath({ id, account, context, type }, { path, tz: linkZone }),
    [id, account, context, type, linkZone],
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
              {state.deleted && <Badge tone="failure">Deleted</Badge>}
            </div>
            <h1 className="line-clamp-3 text-lg/snug font-semibold wrap-anywhere">{object?.title ?? id}</h1>
            <ShareActions path={pathTo()} owner={object} />
          </header>
          {attempts.length > 0 ? (
            <OrderFacts steps={attempts} whole={whole} />
          ) : kind === "email" ? (
            <PersonFacts email={id} steps={list.rows} whole={whole} />
          ) : (
            <ObjectState state={state} steps={list.rows} />
          )}
          {(isPerson || attempts.length > 0) && <PaymentList person={isPerson ? id : null} list={list} />}
        </div>
        <section aria-label="Events" className="max-lg:border-t lg:row-span-2 lg:border-l">
          <div className="relative isolate top-0 lg:sticky lg:h-[100cqh] lg:overflow-y-auto">
            <Timeline id={id} list={list} />
          </div>
        </section>
        {object && <PayloadViewer owner={object} {...{ pointer, pathTo }} />}
      </div>
    </div>
  );
}
