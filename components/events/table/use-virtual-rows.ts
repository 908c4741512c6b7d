import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useLayoutEffect, useRef, useState, type UIEvent } from "react";
import { rowKey } from "@/lib/client/api/event-pages";
import { cameByHistory } from "@/lib/client/url/history-move";
import type { EventRow } from "@/lib/model/events/event";

const OVERSCAN_ROWS = 8;
/** The server cannot measure the screen. With the overscan, this fills a laptop's. */
const SERVER_RANGE = { startIndex: 0, endIndex: 11 };

/** How far each list was scrolled, by `listId`, for Back. */
const scrolledPx = new Map<string, number>();

/**
 * Which rows to draw. CSS gives all rows one height and positions them, so the server's HTML fits any screen.
 * When new rows arrive above, those in sight stay still, unless the list is at its top and `mayMove`.
 */
export function useVirtualRows(rows: EventRow[], listId: string, mayMove: boolean) {
  const scroller = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const [restoredPx] = useState(() => (cameByHistory() && scrolledPx.get(listId)) || 0);
  const [atTop, setAtTop] = useState(restoredPx === 0);
  const [rowPx, setRowPx] = useState(0);
  const [headerPx, setHeaderPx] = useState(0);

  const virtualizer = useVirtualizer({
    enabled: rowPx > 0,
    count: rows.length,
    getItemKey: useCallback((index: number) => (rows[index] ? rowKey(rows[index]) : index), [rows]),
    getScrollElement: () => scroller.current,
    // The server's HTML may have been scrolled before the scripts came.
    initialOffset: () => restoredPx || (scroller.current?.scrollTop ?? 0),
    estimateSize: () => rowPx,
    scrollPaddingEnd: headerPx,
    anchorTo: atTop && mayMove ? "start" : "end",
  });
  useLayoutEffect(() => virtualizer.measure(), [virtualizer, rowPx]);

  // Rows are taller in a narrow table.
  useLayoutEffect(() => {
    const element = body.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      if (element.firstElementChild) setRowPx(parseFloat(getComputedStyle(element.firstElementChild).height));
      setHeaderPx(element.offsetTop);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const firstKey = rows[0] && rowKey(rows[0]);
  const [seenFirstKey, setSeenFirstKey] = useState(firstKey);
  if (!virtualizer.scrollOffset && seenFirstKey !== firstKey) setSeenFirstKey(firstKey);

  const { startIndex, endIndex } = virtualizer.calculateRange() ?? SERVER_RANGE;
  return {
    scroller,
    body,
    rowPx,
    atTop,
    topIndex: startIndex,
    from: Math.max(0, startIndex - OVERSCAN_ROWS),
    to: endIndex + 1 + OVERSCAN_ROWS,
    hasUnseen: seenFirstKey !== firstKey,
    reveal: (index: number) => virtualizer.scrollToIndex(index),
    onScroll({ currentTarget: { scrollTop } }: UIEvent) {
      scrolledPx.set(listId, scrollTop);
      setAtTop(scrollTop <= 0);
    },
  };
}
