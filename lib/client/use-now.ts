import { createContext, use, useCallback, useSyncExternalStore } from "react";

export const RenderedAtContext = createContext<number | null>(null);

/** The time, to within a tick. Until hydration is over it is the server's, so that the HTML has it too. */
export function useNowMs(tickMs = 10_000): number | null {
  const subscribe = useCallback(
    (onTick: () => void) => {
      const timer = setInterval(onTick, tickMs);
      return () => clearInterval(timer);
    },
    [tickMs],
  );
  // Rounded up, so that something that has just happened is never in the future.
  const toTick = (ms: number) => Math.ceil(ms / tickMs) * tickMs;
  const renderedAtMs = use(RenderedAtContext);
  return useSyncExternalStore(
    subscribe,
    () => toTick(Date.now()),
    () => renderedAtMs && toTick(renderedAtMs),
  );
}
