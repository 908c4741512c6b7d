"use client";

import clsx from "clsx";
import { Inbox, SearchX } from "lucide-react";
import { FilterBar } from "@/components/filters/filter-bar";
import { FieldMenu, TimeMenu, TypeMenu } from "@/components/filters/filter-menus";
import { Refresh } from "@/components/filters/refresh";
import { SearchBox } from "@/components/filters/search-box";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { useEventList } from "@/lib/client/use-event-list";
import { useOpenEvent } from "@/lib/client/use-open-event";
import { useView } from "@/lib/client/use-view";
import { clearedFilters } from "@/lib/client/view-params";
import { EventList } from "./event-list";
import { SidePanel } from "./side-panel";

export function EventExplorer() {
  const { params } = useView();
  const list = useEventList(params);
  const { id, open } = useOpenEvent();
  return (
    <div className="relative flex min-h-0 flex-1">
      {/* Hidden, not removed, under a panel that covers it: the keyboard skips it and it keeps its place. */}
      <div className={clsx("flex min-w-0 flex-1 flex-col", id && "max-lg:invisible")}>
        <h1 className="sr-only">Events</h1>
        <FilterBar
          search={<SearchBox />}
          actions={
            <Refresh
              updatedAt={list.pages[0]?.askedAt}
              busy={list.isFetching && list.pages.length === 0}
              onRefresh={list.restart}
            />
          }
        >
          <TimeMenu />
          <TypeMenu />
          <FieldMenu title="Source" names={["source", "account", "mode"]} />
          <FieldMenu title="More" names={["object_id", "context", "meter", "code", "delivery_success"]} />
        </FilterBar>
        <EventList
          query={params}
          openId={id}
          onOpen={open}
          empty={<NoEvents filtered={list.filter !== ""} />}
        />
      </div>
      <SidePanel rows={list.rows} />
    </div>
  );
}

function NoEvents({ filtered }: { filtered: boolean }) {
  const { params, update } = useView();
  if (!filtered) {
    return (
      <EmptyState icon={Inbox} title="No events yet">
        Payments, refunds and other activity will be listed here.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={SearchX}
      title="No events match"
      action={<Button onClick={() => update(clearedFilters(params))}>Clear filters</Button>}
    >
      {params.has("q")
        ? "Search finds whole words. End a word with * to find those that start with it."
        : "Try a longer time or fewer filters."}
    </EmptyState>
  );
}
