import { useEffect, useEffectEvent } from "react";

/** These have keys of their own. */
const BUSY = "input, textarea, select, [contenteditable], [role=tree], [role=slider]";
const OVERLAY = "dialog[open], [role=dialog]";

/** Single keys that work anywhere on the page, by `KeyboardEvent.key`. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    // Some keyboards need Shift for "?" and "/".
    const modified = event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && key.length > 1);
    const busy = (target instanceof Element && target.closest(BUSY)) || document.querySelector(OVERLAY);
    const action = Object.hasOwn(actions, key) && actions[key];
    if (!action || modified || busy || event.isComposing) return;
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
