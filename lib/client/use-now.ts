import { useCallback, useSyncExternalStore } from "react";

/** The time, to within a tick. Null until hydration is over, as the server's clock is not the browser's. */
export function useNowMs(tickMs = 10_000): number | null {
  const subscribe = useCallback(
    (onTick: () => void) => {
      const timer = setInterval(onTick, tickMs);
      return () => clearInterval(timer);
    },
    [tickMs],
  );
  // Rounded up, so that something that has just happened is never in the future.
  const read = () => Math.ceil(Date.now() / tickMs) * tickMs;
  return useSyncExternalStore(subscribe, read, () => null);
}
