"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { NuqsAdapter } from "nuqs/adapters/next/app";
import { useState, type ReactNode } from "react";
import { ViewProvider, type KnownZones } from "@/lib/client/url/use-view";
import { CatalogContext } from "@/lib/client/use-catalog";
import { ColumnsProvider } from "@/lib/client/use-hidden-columns";
import { RenderedAtContext } from "@/lib/client/use-now";
import { ViewerContext } from "@/lib/client/use-viewer";
import type { Catalog } from "@/lib/model/events/reader";
import type { Viewer } from "@/lib/model/team/viewer";

// Reads share the provider's rate limit with payments, and the server has already retried what can be.
// "always", because a server on this machine can be reached while the browser thinks itself offline.
const QUERIES = {
  retry: false,
  refetchOnWindowFocus: false,
  refetchOnReconnect: false,
  networkMode: "always",
} as const;

interface ProvidersProps {
  catalog: Catalog;
  viewer: Viewer;
  zones: KnownZones;
  savedColumns: string;
  renderedAtMs: number;
  children: ReactNode;
}

export function Providers({ catalog, viewer, zones, savedColumns, renderedAtMs, children }: ProvidersProps) {
  const [client] = useState(() => new QueryClient({ defaultOptions: { queries: QUERIES } }));
  return (
    <QueryClientProvider client={client}>
      <NuqsAdapter>
        <CatalogContext value={catalog}>
          <ViewerContext value={viewer}>
            <RenderedAtContext value={renderedAtMs}>
              <ColumnsProvider saved={savedColumns}>
                <ViewProvider known={zones}>{children}</ViewProvider>
              </ColumnsProvider>
            </RenderedAtContext>
          </ViewerContext>
        </CatalogContext>
      </NuqsAdapter>
    </QueryClientProvider>
  );
}
