import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { DemoBanner } from "@/components/shell/demo-banner";
import { Header } from "@/components/shell/header";
import { PageFailure } from "@/components/shell/page-failure";
import { PreloadedQueries } from "@/components/shell/preloaded-queries";
import { Providers } from "@/components/shell/providers";
import { ZoneScript } from "@/components/shell/zone-script";
import { ATTENTION_KEY, dehydrateQueries, STATUS_KEY } from "@/lib/client/api/query-cache";
import { PREFERENCE_COOKIES, THEMES } from "@/lib/client/preferences";
import { NO_CATALOG } from "@/lib/model/events/reader";
import { NO_VIEWER } from "@/lib/model/team/viewer";
import { canonicalZone, DEFAULT_ZONE, usableZone } from "@/lib/model/time/time-zone";
import { currentStatus, visitOrFailure, type Visit } from "@/lib/server/http/page";
import { inter, mono } from "./fonts";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Eventdesk", template: "%s · Eventdesk" },
  robots: { index: false },
  manifest: "/manifest.webmanifest",
  icons: {
    icon: [
      { url: "/favicon.ico", sizes: "32x32" },
      { url: "/icon.svg", type: "image/svg+xml" },
    ],
    apple: "/apple-touch-icon.png",
  },
};

/** What the header shows, so that it does not move when its polls first answer. */
async function readHeader(visit: Visit | null) {
  const [status, attention] = await Promise.all([
    visit && currentStatus(visit.desk),
    visit?.desk.team.attention().catch(() => undefined),
  ]);
  const queries = [
    // Stale, so that the browser polls at once. That poll tells the server that someone is looking.
    { queryKey: STATUS_KEY, data: status, stale: true },
    { queryKey: ATTENTION_KEY, data: attention },
  ];
  return { state: dehydrateQueries(queries.filter(({ data }) => data)), renderedAtMs: Date.now() };
}

export default async function RootLayout({ children }: { children: ReactNode }) {
  // Reading cookies also makes every page render per request, which the script nonce needs.
  const saved = await cookies();
  const theme = THEMES.find((name) => name === saved.get(PREFERENCE_COOKIES.theme)?.value) ?? "system";
  const savedZone = canonicalZone(saved.get(PREFERENCE_COOKIES.zone)?.value ?? "");
  const reportedZone = saved.get(PREFERENCE_COOKIES.browserZone)?.value ?? DEFAULT_ZONE;
  const { visit, failure } = await visitOrFailure();
  const catalog = visit?.desk.catalog ?? NO_CATALOG;
  const { state, renderedAtMs } = await readHeader(visit);
  return (
    <html
      lang="en"
      className={`${inter.variable} ${mono.variable}`}
      data-theme={theme}
      suppressHydrationWarning
    >
      <head>
        {/* Painted while half of the HTML is still unread, the page would move as the rest came. */}
        <link rel="expect" href="#page-end" blocking="render" />
      </head>
      <body className="flex h-dvh flex-col">
        {!savedZone && <ZoneScript reported={reportedZone} />}
        <Providers
          catalog={catalog}
          viewer={visit?.viewer ?? NO_VIEWER}
          zones={{ saved: savedZone, reported: usableZone(reportedZone) }}
          savedColumns={saved.get(PREFERENCE_COOKIES.hiddenColumns)?.value ?? ""}
          renderedAtMs={renderedAtMs}
        >
          <PreloadedQueries state={state}>
            {catalog.demo && <DemoBanner />}
            {visit && <Header savedTheme={theme} />}
            <main
              id="content"
              tabIndex={-1}
              className="relative flex min-h-0 flex-1 flex-col overflow-y-auto outline-none"
            >
              {failure ? <PageFailure cause={failure} /> : children}
            </main>
          </PreloadedQueries>
        </Providers>
        <div id="page-end" hidden />
      </body>
    </html>
  );
}
