import { useLayoutEffect, useState } from "react";

export interface ScrollParent {
  element: HTMLElement;
  /** How far down the scrolled content the child starts. */
  offsetPx: number;
}

/** The box that scrolls an element. Sharing it spares the reader a scroll bar within a scroll bar. */
export function useScrollParent(child: HTMLElement | null): ScrollParent | null {
  const [parent, setParent] = useState<ScrollParent | null>(null);
  useLayoutEffect(() => {
    if (!child) return;
    const ancestors: HTMLElement[] = [];
    for (let next = child.parentElement; next; next = next.parentElement) ancestors.push(next);
    const measure = () => {
      const element = ancestors.find((ancestor) => getComputedStyle(ancestor).overflowY === "auto");
      if (!element) return;
      const belowTopPx = child.getBoundingClientRect().top - element.getBoundingClientRect().top;
      const offsetPx = Math.round(belowTopPx + element.scrollTop);
      setParent((last) =>
        last?.element === element && last.offsetPx === offsetPx ? last : { element, offsetPx },
      );
    };
    // The observer first reports a frame later, which would draw the payload after the rest of the event.
    measure();
    const observer = new ResizeObserver(measure);
    for (const ancestor of ancestors) observer.observe(ancestor);
    return () => observer.disconnect();
  }, [child]);
  return parent;
}
