import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { DemoBanner } from "@/components/shell/demo-banner";
import { Header } from "@/components/shell/header";
import { Providers } from "@/components/shell/providers";
import { Seeded } from "@/components/shell/seeded";
import { ATTENTION_KEY, seedOf, STATUS_KEY } from "@/lib/client/api/seed";
import { PREFERENCE_COOKIES, THEMES } from "@/lib/client/preferences";
import { NO_CATALOG } from "@/lib/model/events/reader";
import { NO_VIEWER } from "@/lib/model/team/viewer";
import { canonicalZone, DEFAULT_ZONE } from "@/lib/model/time/time-zone";
import { currentStatus, currentVisit, type Visit } from "@/lib/server/http/page";
import { inter, mono } from "./fonts";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Eventdesk", template: "%s · Eventdesk" },
  robots: { index: false },
};

/** What the header shows, so that it does not move when its polls first answer. */
async function readHeader(visit: Visit | null) {
  const [status, attention] = await Promise.all([
    visit && currentStatus(visit.desk),
    visit?.desk.team.attention().catch(() => undefined),
  ]);
  // The status is stale from the start, since its poll is also what says that someone is looking.
  const seeds = [status && seedOf(STATUS_KEY, status, true), attention && seedOf(ATTENTION_KEY, attention)];
  return { seeds: seeds.filter((seed) => seed != null), renderedAtMs: Date.now() };
}

export default async function RootLayout({ children }: { children: ReactNode }) {
  // Reading cookies also makes every page render per request, which the script nonce needs.
  const saved = await cookies();
  const theme = THEMES.find((name) => name === saved.get(PREFERENCE_COOKIES.theme)?.value) ?? "system";
  const zone = canonicalZone(saved.get(PREFERENCE_COOKIES.zone)?.value ?? "") ?? DEFAULT_ZONE;
  const visit = await currentVisit();
  const catalog = visit?.desk.catalog ?? NO_CATALOG;
  const { seeds, renderedAtMs } = await readHeader(visit);
  return (
    <html lang="en" className={`${inter.variable} ${mono.variable}`} data-theme={theme}>
      <head>
        {/* A half-read page is not painted, since its columns would move as the rest came. */}
        <link rel="expect" href="#page-end" blocking="render" />
      </head>
      <body className="flex h-dvh flex-col">
        <Providers
          catalog={catalog}
          viewer={visit?.viewer ?? NO_VIEWER}
          savedZone={zone}
          savedColumns={saved.get(PREFERENCE_COOKIES.hiddenColumns)?.value ?? ""}
          renderedAtMs={renderedAtMs}
        >
          <Seeded seeds={seeds}>
            {catalog.demo && <DemoBanner />}
            {visit && <Header savedTheme={theme} />}
            <main
              id="content"
              tabIndex={-1}
              className="relative flex min-h-0 flex-1 flex-col overflow-y-auto outline-none"
            >
              {children}
            </main>
          </Seeded>
        </Providers>
        <div id="page-end" hidden />
      </body>
    </html>
  );
}
