import { useSyncExternalStore } from "react";

const TICK_MS = 10_000;

function subscribe(onTick: () => void) {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

// Rounded up, so that something that has just happened is never in the future.
const read = () => Math.ceil(Date.now() / TICK_MS) * TICK_MS;

/** The time, to within a few seconds. Null until hydration is over, as the server's clock is not the browser's. */
export function useNowMs(): number | null {
  return useSyncExternalStore(subscribe, read, () => null);
}
