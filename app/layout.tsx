import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { DemoBanner } from "@/components/shell/demo-banner";
import { Header } from "@/components/shell/header";
import { Providers } from "@/components/shell/providers";
import { PREFERENCE_COOKIES, THEMES } from "@/lib/client/preferences";
import { NO_CATALOG } from "@/lib/events/reader";
import { canonicalZone, DEFAULT_ZONE } from "@/lib/events/time-zone";
import { NO_VIEWER } from "@/lib/events/viewer";
import { currentVisit } from "@/lib/server/page";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Eventdesk", template: "%s · Eventdesk" },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  // Reading cookies also makes every page render per request, which the script nonce needs.
  const saved = await cookies();
  const theme = THEMES.find((name) => name === saved.get(PREFERENCE_COOKIES.theme)?.value) ?? "system";
  const zone = canonicalZone(saved.get(PREFERENCE_COOKIES.zone)?.value ?? "") ?? DEFAULT_ZONE;
  const visit = await currentVisit();
  const catalog = visit?.desk.catalog ?? NO_CATALOG;
  return (
    <html lang="en" data-theme={theme}>
      <body className="flex h-dvh flex-col">
        <Providers catalog={catalog} viewer={visit?.viewer ?? NO_VIEWER} savedZone={zone}>
          {catalog.demo && <DemoBanner />}
          {visit && <Header savedTheme={theme} />}
          <main
            id="content"
            tabIndex={-1}
            className="relative flex min-h-0 flex-1 flex-col overflow-y-auto outline-none"
          >
            {children}
          </main>
        </Providers>
      </body>
    </html>
  );
}
