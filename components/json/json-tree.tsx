import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { JsonRow, type RowContext } from "./json-row";
import { keyAction } from "./tree-keys";
import type { JsonTreeState } from "./use-json-tree";
import { useScrollParent, type ScrollParent } from "./use-scroll-parent";

const ROW_PX = 24;
const TOOLBAR_PX = 96;
// Browsers cap an element's height, so a longer tree is shown one part at a time.
const PART_ROWS = 250_000;

interface JsonTreeProps {
  tree: JsonTreeState;
  context: RowContext;
}

export function JsonTree({ tree, context }: JsonTreeProps) {
  const [box, setBox] = useState<HTMLElement | null>(null);
  const scroller = useScrollParent(box);
  const { rows, selection } = tree;
  const selectedRow = useMemo(
    () => (selection ? Math.max(0, rows.indexOf(selection.node)) : 0),
    [rows, selection],
  );
  const firstRow = selectedRow - (selectedRow % PART_ROWS);

  function partNotice(row: number, side: string) {
    const node = rows[row];
    if (!node) return null;
    const action = <Button onClick={() => tree.select(node, "keyboard")}>Show {side} lines</Button>;
    return (
      <Notice tone="neutral" action={action} className="my-2">
        This payload is too long to show in one piece.
      </Notice>
    );
  }

  return (
    <>
      {partNotice(firstRow - 1, "earlier")}
      <div ref={setBox}>{scroller && <Rows {...{ tree, context, scroller, firstRow, selectedRow }} />}</div>
      {partNotice(firstRow + PART_ROWS, "later")}
    </>
  );
}

interface RowsProps extends JsonTreeProps {
  scroller: ScrollParent;
  firstRow: number;
  selectedRow: number;
}

function Rows({ tree, context, scroller, firstRow, selectedRow }: RowsProps) {
  const { rows, selection } = tree;
  const list = useRef<HTMLDivElement>(null);
  const selectedItem = selectedRow - firstRow;
  const virtualizer = useVirtualizer({
    count: Math.min(PART_ROWS, rows.length - firstRow),
    getItemKey: useCallback((item: number) => rows[firstRow + item]?.index ?? -1, [rows, firstRow]),
    getScrollElement: () => scroller.element,
    initialOffset: () => scroller.element.scrollTop,
    estimateSize: () => ROW_PX,
    scrollMargin: scroller.offsetPx,
    scrollPaddingStart: TOOLBAR_PX,
    scrollPaddingEnd: ROW_PX,
    overscan: 2,
    // The selected line holds the focus, so it stays in the page when scrolled away.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), selectedItem])].sort((a, b) => a - b),
  });
  const items = virtualizer.getVirtualItems();
  const isDrawn = items.length > 0;

  useEffect(() => {
    if (!isDrawn || !selection || selection.by === "pointer") return;
    virtualizer.scrollToIndex(selectedItem, { align: selection.by === "jump" ? "center" : "auto" });
    if (selection.by !== "keyboard") return;
    list.current?.querySelector<HTMLElement>("[aria-selected=true]")?.focus({ preventScroll: true });
  }, [virtualizer, isDrawn, selection, selectedItem]);

  function onKeyDown(event: KeyboardEvent) {
    const node = rows[selectedRow];
    const target = event.target as HTMLElement;
    if (!node || target.role !== "treeitem" || event.altKey || event.ctrlKey || event.metaKey) return;
    const action = keyAction(event.key, rows, selectedRow, tree.isOpen(node));
    if (action === "toggle") tree.toggle(node);
    else if (action) tree.select(action, "keyboard");
    else if (event.key === "Enter") target.querySelector("a")?.click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={list}
      role="tree"
      aria-label="Payload"
      onKeyDown={onKeyDown}
      className="relative font-mono text-xs/6"
      style={{ height: virtualizer.getTotalSize() }}
    >
      {items.map(({ key, index, start }) => {
        const node = rows[firstRow + index];
        return (
          node && (
            <div
              key={key}
              ref={virtualizer.measureElement}
              data-index={index}
              className="absolute inset-x-0"
              style={{ top: start - scroller.offsetPx }}
            >
              <JsonRow node={node} tree={tree} context={context} isTabStop={index === selectedItem} />
            </div>
          )
        );
      })}
    </div>
  );
}
