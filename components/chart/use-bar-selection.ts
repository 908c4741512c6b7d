import { useState, type KeyboardEvent, type PointerEvent } from "react";

const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["Home", -Infinity],
  ["End", Infinity],
]);

/** The bars under the pointer or the keyboard, from `first` up to but not including `end`. */
export function useBarSelection(count: number, onChoose: (first: number, end: number) => void) {
  const [span, setSpan] = useState<{ anchor: number; head: number; dragging?: boolean } | null>(null);
  const clamp = (index: number) => Math.max(0, Math.min(count - 1, index));
  const head = clamp(span?.head ?? Infinity);
  const anchor = clamp(span?.anchor ?? Infinity);
  const [first, end] = [Math.min(anchor, head), Math.max(anchor, head) + 1];

  function barAt({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.floor(((clientX - left) / width) * count));
  }

  function choose() {
    setSpan(null);
    onChoose(first, end);
  }

  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setSpan({ anchor: barAt(event), head: barAt(event), dragging: true });
    },
    onPointerMove(event: PointerEvent) {
      const bar = barAt(event);
      if (bar !== span?.head) setSpan(span?.dragging ? { ...span, head: bar } : { anchor: bar, head: bar });
    },
    onPointerUp({ pointerType }: PointerEvent) {
      if (!span?.dragging) return;
      // A finger cannot hover, so its tap only shows the bar's figures.
      if (pointerType === "touch" && anchor === head) setSpan({ anchor, head });
      else choose();
    },
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType !== "touch" && setSpan(null),
    onPointerCancel: () => setSpan(null),
    onFocus: () => setSpan((current) => current ?? { anchor, head }),
    onBlur: () => setSpan(null),
    onKeyDown(event: KeyboardEvent) {
      if (event.key === "Enter") choose();
      if (event.key === "Escape") setSpan(null);
      const step = KEY_STEPS.get(event.key);
      if (!step || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = clamp(head + step);
      setSpan({ anchor: event.shiftKey ? anchor : next, head: next });
    },
  };
  return { active: span !== null, first, end, head, handlers };
}
