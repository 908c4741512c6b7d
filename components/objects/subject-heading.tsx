import { uniq } from "es-toolkit";
import { Badge, ModeBadge } from "@/components/ui/badge";
import { usePageTitle } from "@/lib/client/use-page-title";
import type { ObjectDetail } from "@/lib/model/events/event";
import { itemsOf, type Summary } from "@/lib/model/summary/summary";
import { subjectTicket } from "@/lib/model/tickets/ticket-text";
import { ShareActions } from "./detail-parts";
import { AttentionNotes } from "./summary/attention-notes";
import { CopyTicket } from "./summary/copy-ticket";
import { People } from "./summary/people";

interface SubjectHeadingProps {
  id: string;
  /** "Customer", "Order", "Invoice". */
  label: string;
  isPerson: boolean;
  summary: Summary | undefined;
  object: ObjectDetail | undefined;
  isDeleted: boolean;
  path: string;
}

export function SubjectHeading({
  id,
  label,
  isPerson,
  summary,
  object,
  isDeleted,
  path,
}: SubjectHeadingProps) {
  const people = summary ? [...summary.customers, ...summary.guests] : [];
  const [name, otherName] = isPerson ? uniq(people.flatMap((person) => person.name ?? [])) : [];
  const title = (object?.id === id && object.title) || (!otherName && name) || id;
  usePageTitle(object || summary?.kind ? `${label} ${title}` : undefined);

  const items = summary ? itemsOf(summary) : [];
  const modes = uniq(
    [...items, ...(summary?.customers ?? []), ...(object ? [object] : [])].map(({ livemode }) => livemode),
  );
  const hasTicket = summary && items.length + people.length > 0;
  return (
    <header className="space-y-3.5 px-5 py-4">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1">
        <div className="min-w-0 grow basis-80 space-y-0.5">
          {!isPerson && <p className="text-muted text-sm">{label}</p>}
          <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
            <h1 className="line-clamp-3 text-xl/snug font-semibold wrap-anywhere">{title}</h1>
            {modes.map((livemode) => (
              <ModeBadge key={String(livemode)} livemode={livemode} />
            ))}
            {isDeleted && <Badge tone="failure">Deleted</Badge>}
          </div>
          {summary && <People summary={summary} subjectId={id} title={title} />}
        </div>
        <ShareActions path={path} owner={object}>
          {hasTicket &&
            (["staff", "customer"] as const).map((audience) => (
              <CopyTicket
                key={audience}
                variant={audience === "staff" ? "primary" : "plain"}
                write={(options) => subjectTicket(summary, options)}
                {...{ audience, path }}
              />
            ))}
        </ShareActions>
      </div>
      {summary && <AttentionNotes notes={summary.attention} />}
    </header>
  );
}
