import { useSyncExternalStore } from "react";

const IDLE_MS = 10 * 60_000;
const CHECK_MS = 10_000;
const SIGNS_OF_USE = ["pointerdown", "pointermove", "keydown", "wheel", "visibilitychange"];

let lastUsedMs = Date.now();

/** Whether the tab is visible and was used in the last ten minutes. */
export function isTabInUse(): boolean {
  return document.visibilityState === "visible" && Date.now() - lastUsedMs < IDLE_MS;
}

function subscribe(onChange: () => void) {
  const listening = new AbortController();
  const onUse = () => {
    lastUsedMs = Date.now();
    onChange();
  };
  for (const name of SIGNS_OF_USE) {
    document.addEventListener(name, onUse, { capture: true, passive: true, signal: listening.signal });
  }
  const timer = setInterval(onChange, CHECK_MS);
  return () => {
    listening.abort();
    clearInterval(timer);
  };
}

/** Polls use this to pause, so that a forgotten tab does not spend the provider's allowance of reads. */
export function useTabInUse(): boolean {
  return useSyncExternalStore(subscribe, isTabInUse, () => false);
}
