import { FunnelX, LoaderCircle, SearchX, TriangleAlert } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { EmptyState, FailedState, Skeleton } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { ApiError } from "@/lib/client/api/api";
import { isSlowScan } from "@/lib/client/api/event-pages";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { useStatus } from "@/lib/client/api/use-status";
import { mayOmitEvents } from "@/lib/client/api/warnings";
import { useCatalog } from "@/lib/client/use-catalog";

const SKELETON_WIDTHS = ["w-2/5", "w-3/5", "w-1/3", "w-1/2"];

interface ListFooterProps {
  list: EventListState;
  nearEnd: boolean;
  empty?: ReactNode;
}

/** Loads more as the reader nears the end, and says why the rows stop where they do. */
export function ListFooter({ list, nearEnd, empty }: ListFooterProps) {
  const { pages, rows, error, hasNextPage, isFetching, loadMore } = list;
  const [resumedAtPage, setResumedAtPage] = useState(0);
  const paused = isSlowScan(pages.slice(resumedAtPage));
  const wantsMore = nearEnd && hasNextPage && !isFetching && !paused && !error;
  useEffect(() => {
    if (wantsMore) void loadMore();
  }, [wantsMore, loadMore]);

  if (error && !isFetching) return <Failure list={list} error={error} />;
  if (pages.length === 0) return <LoadingRows />;
  if (!hasNextPage) return <End list={list} empty={empty} />;

  const searchedBackTo = pages.at(-1)?.searchedBackTo;
  return (
    <Line>
      {!paused && <LoaderCircle aria-hidden className="size-3.5 motion-safe:animate-spin" />}
      <span>
        {rows.length === 0 && "Nothing found so far. "}
        {searchedBackTo && (
          <>
            Looked back to <Time iso={searchedBackTo} />.{" "}
          </>
        )}
        {paused ? "Older events may match." : "Looking further back…"}
      </span>
      {paused && <Button onClick={() => setResumedAtPage(pages.length)}>Keep looking</Button>}
    </Line>
  );
}

function Line({ children }: { children: ReactNode }) {
  return (
    <div
      role="status"
      className="text-muted flex min-h-20 flex-wrap items-center justify-center gap-x-3 gap-y-2 px-5 py-5 text-center text-sm"
    >
      {children}
    </div>
  );
}

function LoadingRows() {
  return (
    <div role="status" aria-label="Loading events">
      {Array.from({ length: 12 }, (_, index) => (
        <div key={index} className="flex h-15 items-center gap-4 border-b px-4 sm:px-5 @xl:h-9.25">
          <Skeleton className="h-3 w-27" />
          <div className="flex-1">
            <Skeleton className={`h-3 ${SKELETON_WIDTHS[index % SKELETON_WIDTHS.length]}`} />
          </div>
          <Skeleton className="h-3 w-1/6" />
        </div>
      ))}
    </div>
  );
}

function Failure({ list, error }: { list: EventListState; error: Error }) {
  const code = error instanceof ApiError ? error.code : null;
  if (list.pages.length > 0) {
    const action =
      code === "cursor_expired" || code === "invalid_parameter" ? (
        <Button onClick={list.restart}>Start again</Button>
      ) : (
        <Button onClick={list.loadMore}>Try again</Button>
      );
    return (
      <Notice tone="failure" className="m-4" action={action}>
        Older events could not be loaded. {error.message}
      </Notice>
    );
  }
  if (code !== "invalid_parameter") {
    return <FailedState title="Events could not be loaded" error={error} onRetry={list.restart} />;
  }
  return (
    <div role="alert">
      <EmptyState icon={FunnelX} title="This filter cannot be used">
        {error.message}
      </EmptyState>
    </div>
  );
}

function HeldFrom() {
  const starts = useStatus().data?.sources.map(({ periods }) => Date.parse(periods[0]?.from ?? "") || 0);
  const latestMs = Math.max(0, ...(starts ?? []));
  return (
    latestMs > 0 && (
      <span>
        Events before <Time iso={new Date(latestMs).toISOString()} /> may not be in the archive.
      </span>
    )
  );
}

function End({ list: { rows, pages, warnings }, empty }: Omit<ListFooterProps, "nearEnd">) {
  const notes = useCatalog().sources.flatMap(({ providerLabel, keepsDays }) =>
    keepsDays ? `${providerLabel} keeps events for only ${keepsDays} days.` : [],
  );
  const retention = pages.at(-1)?.servedBy === "live" ? [...new Set(notes)].join(" ") : <HeldFrom />;
  const partial = warnings.some(mayOmitEvents);
  if (rows.length > 0) {
    return (
      <Line>
        {partial
          ? "That is all that could be read; some events may be missing."
          : "That is the end of the list."}{" "}
        {retention}
      </Line>
    );
  }
  if (partial) {
    return (
      <EmptyState icon={TriangleAlert} title="The search is incomplete">
        Nothing matched in what could be read. There may be events in the rest.
      </EmptyState>
    );
  }
  return (
    <div role="status">
      {empty ?? <EmptyState icon={SearchX} title="No events" />}
      <p className="text-muted -mt-8 px-5 pb-8 text-center text-xs">{retention}</p>
    </div>
  );
}
