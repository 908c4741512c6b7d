import { ShareActions } from "@/components/objects/detail-parts";
import { ModeBadge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import { Skeleton } from "@/components/ui/states";
import { Age, Time } from "@/components/ui/time";
import { shareableUrl } from "@/lib/client/clipboard";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventDetail, EventRow } from "@/lib/model/events/event";
import { eventTicket } from "@/lib/model/tickets/ticket-text";

interface EventHeadingProps {
  as: "h1" | "h2";
  /** Enough for the heading, and known before the rest when the table has it. */
  row: EventRow | undefined;
  event: EventDetail | undefined;
  path: string;
}

export function EventHeading({ as: Title, row, event, path }: EventHeadingProps) {
  const { zone } = useTimeZone();
  const { textRules } = useCatalog();
  return (
    <header className="space-y-1 px-5 pb-4">
      {row ? (
        <>
          <Title className="text-lg/snug font-semibold wrap-anywhere">{row.summary}</Title>
          <p className="text-muted text-sm">
            <Time iso={row.created} /> · <Age iso={row.created} />
          </p>
        </>
      ) : (
        <>
          <Skeleton className="h-6 w-3/4" />
          <Skeleton className="h-5 w-1/2" />
        </>
      )}
      <ShareActions path={path} owner={event}>
        {event && (
          <CopyButton
            text={() =>
              eventTicket(event, null, {
                audience: "staff",
                zone,
                link: shareableUrl(path),
                rules: textRules,
                nowMs: Date.now(),
              })
            }
          >
            Copy for ticket
          </CopyButton>
        )}
      </ShareActions>
    </header>
  );
}

/** The line above the heading: type and mode. */
export function EventKind({ row }: { row: EventRow | undefined }) {
  return (
    <div className="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2">
      {row && <code className="text-muted text-xs wrap-anywhere">{row.type}</code>}
      {row && <ModeBadge livemode={row.livemode} />}
    </div>
  );
}
