import { useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { rowKey } from "@/lib/client/api/event-pages";
import { cameByHistory } from "@/lib/client/url/history-move";
import type { EventRow } from "@/lib/model/events/event";

const OVERSCAN_ROWS = 8;
/** For the server, which knows no screen. With the overscan, it fills a laptop's; more would delay the first paint. */
const FIRST_SCREEN_ROWS = 10;

/** Where each reading of a list was left, in rows from its top. */
const leftAt = new Map<string, number>();

/**
 * Which rows to draw. CSS gives all rows one height and places them, so the server's HTML fits any screen.
 * When rows arrive above those in sight, it scrolls by as much, unless the list is at its top and `mayMove`.
 */
export function useRowWindow(rows: EventRow[], reading: string, mayMove: boolean) {
  const scroller = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const [restoredTop] = useState(() => (cameByHistory() && leftAt.get(reading)) || 0);
  const [view, setView] = useState({
    rows,
    top: Math.floor(restoredTop),
    screenRows: FIRST_SCREEN_ROWS,
    added: 0,
  });
  const [atTop, setAtTop] = useState(restoredTop === 0);
  const [hasUnseen, setHasUnseen] = useState(false);

  if (view.rows !== rows) {
    const anchor = atTop && mayMove ? undefined : view.rows[view.top];
    const found = anchor ? rows.findIndex((row) => rowKey(row) === rowKey(anchor)) : -1;
    const top = found < 0 ? view.top : found;
    setView({ ...view, rows, top, added: view.added + top - view.top });
    if (top > view.top) setHasUnseen(true);
  }

  const rowPx = () => (body.current?.offsetHeight ?? 0) / rows.length || Infinity;

  function measure() {
    if (!scroller.current) return;
    const { scrollTop, clientHeight } = scroller.current;
    const top = Math.max(0, Math.floor(scrollTop / rowPx()));
    const screenRows = Math.ceil(clientHeight / rowPx()) || FIRST_SCREEN_ROWS;
    leftAt.set(reading, scrollTop / rowPx());
    setAtTop(scrollTop <= 0);
    if (scrollTop <= 0) setHasUnseen(false);
    setView((last) =>
      last.top === top && last.screenRows === screenRows ? last : { ...last, top, screenRows },
    );
  }

  const onResize = useEffectEvent(measure);
  const scrollByRows = useEffectEvent(
    (count: number) => count && scroller.current?.scrollBy(0, count * rowPx()),
  );
  const scrolledRows = useRef(0);
  useLayoutEffect(() => {
    scrollByRows(restoredTop + view.added - scrolledRows.current);
    scrolledRows.current = restoredTop + view.added;
  }, [restoredTop, view.added]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => onResize());
    for (const { current } of [scroller, body]) if (current) observer.observe(current);
    return () => observer.disconnect();
  }, []);

  /** Scrolls as little as shows the whole row. */
  function reveal(index: number) {
    if (!scroller.current || !body.current) return;
    const { scrollTop, clientHeight } = scroller.current;
    const leastPx = body.current.offsetTop + (index + 1) * rowPx() - clientHeight;
    scroller.current.scrollTop = Math.min(index * rowPx(), Math.max(scrollTop, leastPx));
  }

  const from = Math.max(0, view.top - OVERSCAN_ROWS);
  const to = view.top + view.screenRows + OVERSCAN_ROWS;
  return { scroller, body, from, to, top: view.top, atTop, hasUnseen, measure, reveal };
}
