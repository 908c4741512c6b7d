import { headers } from "next/headers";
import { PREFERENCE_COOKIES, PREFERENCE_RULES } from "@/lib/client/preferences";

// Reads the cookie's old value from its own tag, so that no outside text is ever part of the script.
const SCRIPT = `{
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (zone !== document.currentScript.dataset.reported) {
    document.cookie = "${PREFERENCE_COOKIES.browserZone}=" + encodeURIComponent(zone) + "; ${PREFERENCE_RULES}";
    document.documentElement.dataset.zonePending = "";
  }
}`;

/**
 * Tells the server the browser's zone for later pages. If this page was drawn in another, it stays hidden until it is
 * drawn again, so that nobody reads a wrong time. That happens on a first visit and after a journey.
 */
export async function ZoneScript({ reported }: { reported: string }) {
  const nonce = (await headers()).get("x-nonce") ?? undefined;
  return (
    // Browsers blank a nonce once they have read it.
    <script
      nonce={nonce}
      data-reported={reported}
      suppressHydrationWarning
      dangerouslySetInnerHTML={{ __html: SCRIPT }}
    />
  );
}
