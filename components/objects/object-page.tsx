"use client";

import { parseAsStringLiteral, useQueryState } from "nuqs";
import { useCallback } from "react";
import { PayloadViewer } from "@/components/json/payload-viewer";
import { Fold } from "@/components/ui/fold";
import { subjectPath } from "@/lib/client/api/detail-queries";
import { usePagedList } from "@/lib/client/api/use-event-list";
import { useSummary } from "@/lib/client/api/use-summary";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { LookupHints } from "@/lib/model/events/reader";
import { ORDER_KIND, type TimelineStep } from "@/lib/model/events/timeline";
import { objectPath, withParams } from "@/lib/model/pages/paths";
import type { Summary } from "@/lib/model/summary/summary";
import { humanize } from "@/lib/model/text/plain-words";
import { ObjectState } from "./state/object-state";
import { useObject } from "./state/use-object";
import { SubjectHeading } from "./subject-heading";
import { isInvoiceNamed } from "./summary/invoice-list";
import { SummaryColumn } from "./summary/summary-column";
import { Timeline, TIMELINE_VIEWS } from "./timeline/timeline";

const VIEW = parseAsStringLiteral(TIMELINE_VIEWS).withDefault("story");

interface ObjectPageProps {
  id: string;
  hints: LookupHints;
  pointer: string | undefined;
}

/** The page of any subject: an email, an order or invoice number, or an object's id. */
export function ObjectPage({ id, hints, pointer }: ObjectPageProps) {
  const { zone, linkZone } = useTimeZone();
  const [view, setView] = useQueryState("view", VIEW);
  const list = usePagedList<TimelineStep>(subjectPath("timeline", id, hints, zone));
  const summaryState = useSummary(subjectPath("summary", id, hints, zone));
  const { summary } = summaryState;
  const state = useObject(...objectBehind(id, hints, summary));
  const { object } = state;

  const isOrder = hints.type === ORDER_KIND || summary?.kind === "order";
  const isPerson =
    !isOrder && (summary?.kind === "person" || id.includes("@") || (object ?? hints).type === "customer");
  const kind = isOrder ? ORDER_KIND : isPerson ? "customer" : hints.type;
  const label = object?.label ?? (kind ? humanize(kind) : "Timeline of");

  const { account, context, type } = hints;
  const pathTo = useCallback(
    (path?: string) =>
      objectPath(
        { id, account, context, type },
        { path, view: view === "story" ? null : view, tz: linkZone },
      ),
    [id, account, context, type, view, linkZone],
  );
  const tablePath =
    summary?.kind === "person"
      ? withParams("/events", { customer: id, account, context, tz: linkZone })
      : null;
  const providerState = <ObjectState state={state} steps={list.rows} payments={summary?.payments ?? []} />;
  const payload = object && <PayloadViewer owner={object} {...{ pointer, pathTo }} />;
  const isFolded = isPerson && object !== undefined;

  // On a phone the events come before the payload, which can be very long.
  return (
    <div className="@container-size relative min-h-0 flex-1 overflow-y-auto">
      <div className="grid grid-cols-1 lg:min-h-full lg:grid-cols-[30rem_minmax(0,1fr)] lg:grid-rows-[auto_auto_1fr]">
        <div className="lg:col-span-2">
          <SubjectHeading
            {...{ id, label, isPerson, summary, object }}
            isDeleted={state.deleted}
            path={pathTo()}
          />
        </div>
        <div>
          <SummaryColumn state={summaryState} subjectId={id} expectsPayments={isPerson || isOrder} />
          {!isPerson && providerState}
        </div>
        <section aria-label="Events" className="border-t lg:row-span-2 lg:border-l">
          <div className="relative isolate">
            <Timeline {...{ id, list, summary, view, tablePath }} onView={(next) => void setView(next)} />
          </div>
        </section>
        <div>
          {isFolded ? (
            <Fold
              key={pointer}
              label="Customer’s details and JSON"
              startsOpen={pointer !== undefined}
              className="text-muted hover:text-ink border-t px-5 py-4 text-xs font-medium"
            >
              {providerState}
              {payload}
            </Fold>
          ) : isPerson ? (
            state.error && providerState
          ) : (
            payload
          )}
        </div>
      </div>
    </div>
  );
}

/** The provider's object that a subject stands for: an email's only customer record, a number's invoice, or itself. */
function objectBehind(id: string, hints: LookupHints, summary: Summary | undefined): [string, LookupHints] {
  if (summary?.kind === "order") return [id, { ...hints, type: ORDER_KIND }];
  const [type, [only, another]] = id.includes("@")
    ? ["customer", summary?.customers ?? []]
    : ["invoice", summary?.invoices.filter((invoice) => isInvoiceNamed(invoice, id)) ?? []];
  if (!only || another || only.id === id) return [id, hints];
  return [only.id, { account: only.account, context: only.context ?? undefined, type }];
}
