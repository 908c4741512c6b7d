import { useEffect, useEffectEvent, type RefObject } from "react";

/** Shortcuts are ignored inside these elements, which handle keys themselves. */
const BUSY = "input, textarea, select, [contenteditable], [role=tree], [role=slider]";
const OVERLAY = "dialog[open], [role=dialog]";
const SAME_AS = new Map([
  ["ArrowDown", "j"],
  ["ArrowUp", "k"],
]);

const regionOf = (node: unknown) => (node instanceof Element ? node.closest("[data-own-keys]") : null);

/**
 * Single keys that work anywhere on the page, by `KeyboardEvent.key`. Keys that step through a `list` name it:
 * a page's second list, within `data-own-keys`, gets them only while it has the focus, and the first otherwise.
 */
export function useKeys(
  actions: Record<string, (() => void) | undefined>,
  list?: RefObject<Element | null>,
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    // Some keyboards need Shift for "?" and "/".
    const modified = event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && key.length > 1);
    const busy = (target instanceof Element && target.closest(BUSY)) || document.querySelector(OVERLAY);
    const name = SAME_AS.get(key) ?? key;
    const action = Object.hasOwn(actions, name) && actions[name];
    if (!action || modified || busy || event.isComposing) return;
    if (list && regionOf(list.current) !== regionOf(target)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    // In the capture phase, before a menu has closed on the same Esc.
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, []);
}
