"use client";

import { HydrationBoundary, useQueryClient, type DehydratedState } from "@tanstack/react-query";
import { useMemo, type ReactNode } from "react";
import { cameByHistory } from "@/lib/client/url/history-move";
import { parseJson } from "@/lib/model/json";

const OPTIONS = { defaultOptions: { deserializeData: (text: string) => parseJson(text) } };

/** Puts the server's answers in the cache before its children render. */
export function PreloadedQueries({ state, children }: { state: DehydratedState; children: ReactNode }) {
  const client = useQueryClient();
  // Back must keep the pages loaded since. TanStack would decide by comparing the server's clock with the browser's.
  const wanted = useMemo(() => {
    const queries = state.queries.filter(
      ({ queryKey }) => !cameByHistory() || !client.getQueryData(queryKey),
    );
    return { ...state, queries };
  }, [client, state]);
  return (
    <HydrationBoundary state={wanted} options={OPTIONS}>
      {children}
    </HydrationBoundary>
  );
}
