"use client";

import clsx from "clsx";
import { TableMenu } from "@/components/events/table/table-menu";
import { FilterBar } from "@/components/filters/filter-bar";
import { AddFilterMenu, FieldMenu, TimeMenu, TypeMenu } from "@/components/filters/filter-menus";
import { Refresh } from "@/components/filters/refresh";
import { SearchBox } from "@/components/filters/search-box";
import { ViewsMenu } from "@/components/views/views-menu";
import { isArchiveReady } from "@/lib/client/api/sync-health";
import { useEventList } from "@/lib/client/api/use-event-list";
import { useIsArchivedFilter } from "@/lib/client/api/use-stats";
import { useStatus, useSync } from "@/lib/client/api/use-status";
import { useView } from "@/lib/client/url/use-view";
import { EventChips } from "./event-chips";
import { EventCounts } from "./event-counts";
import { EventList } from "./event-list";
import { ExportMenu } from "./export-menu";
import { FollowButton, FollowNotice } from "./follow-button";
import { NoEvents } from "./no-events";
import { SidePanel } from "./side-panel";
import { useFollow } from "./use-follow";
import { useOpenEvent } from "./use-open-event";

export function EventExplorer() {
  const { params } = useView();
  const list = useEventList(params);
  const opened = useOpenEvent(list.rows);
  const { id, open } = opened;
  const follow = useFollow(list);
  const sync = useSync();
  const isArchived = useIsArchivedFilter();
  const ready = isArchiveReady(useStatus().data) && isArchived;
  const [first] = list.pages;
  const listedAt = ready && first?.servedBy === "archive" ? first.askedAt : undefined;

  function refresh() {
    if (!ready) list.restart();
    else if (!sync.isPending) sync.mutate(undefined, { onSettled: list.restart });
  }

  return (
    <div className="relative flex min-h-0 flex-1">
      {/* Under a panel that covers it the list is invisible, so Tab skips it and it keeps its scroll position. */}
      <div className={clsx("flex min-w-0 flex-1 flex-col", id && "max-lg:invisible")}>
        <h1 className="sr-only">Events</h1>
        <FilterBar
          search={<SearchBox takesFilters />}
          chips={<EventChips />}
          actions={
            <div className="flex items-center gap-2 @max-4xl:gap-1.5 @max-4xl:[&>button]:px-2 @max-4xl:[&>button>.lucide-chevron-down]:hidden">
              <Refresh
                updatedAt={follow.on ? undefined : first?.askedAt}
                busy={sync.isPending || (list.isFetching && !first)}
                onRefresh={refresh}
              />
              <FollowButton follow={follow} />
              <ViewsMenu page="events" />
              <ExportMenu />
              <TableMenu rows={list.rows} />
            </div>
          }
        >
          <TimeMenu />
          <TypeMenu listedAt={listedAt} />
          <FieldMenu title="Source" names={["source", "account", "mode"]} listedAt={listedAt} />
          <FieldMenu
            title="More"
            names={["customer", "object_id", "context", "meter", "code", "delivery_success"]}
          />
          <AddFilterMenu />
        </FilterBar>
        {isArchived && <EventCounts list={list} listedAt={listedAt} />}
        <EventList
          query={params}
          openId={id}
          openRow={opened.row}
          onOpen={open}
          empty={<NoEvents />}
          following={follow.on}
        />
        <FollowNotice follow={follow} />
      </div>
      <SidePanel list={list} opened={opened} />
    </div>
  );
}
