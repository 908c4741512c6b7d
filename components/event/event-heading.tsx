import { ShareActions } from "@/components/objects/detail-parts";
import { CopyTicket } from "@/components/objects/summary/copy-ticket";
import { ModeBadge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/states";
import { Age, Time } from "@/components/ui/time";
import type { EventDetail, EventRow } from "@/lib/model/events/event";
import type { Audience } from "@/lib/model/summary/standing";
import { eventTicket } from "@/lib/model/tickets/ticket-text";
import { EventStanding } from "./event-standing";
import { useStanding } from "./use-standing";

interface EventHeadingProps {
  as: "h1" | "h2";
  /** Enough for the heading, and known before the rest when the table has it. */
  row: EventRow | undefined;
  event: EventDetail | undefined;
  path: string;
  /** Whether the reader may only be passing, on the way to another row. */
  isStepping?: boolean;
}

export function EventHeading({ as: Title, row, event, path, isStepping = false }: EventHeadingProps) {
  const standing = useStanding(row, { isLoaded: event !== undefined, isStepping });
  const copy = (audience: Audience) =>
    event && (
      <CopyTicket
        variant={audience === "staff" ? "primary" : "quiet"}
        write={(options) => eventTicket(event, standing.summary ?? null, options)}
        {...{ audience, path }}
      />
    );
  return (
    <>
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
          {copy("staff") ?? (
            <Button variant="primary" disabled>
              Copy for ticket
            </Button>
          )}
        </ShareActions>
      </header>
      {standing.applies && (
        <EventStanding standing={standing} objectId={row?.object?.id}>
          {copy("customer")}
        </EventStanding>
      )}
    </>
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
