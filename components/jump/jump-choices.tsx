import { CornerDownLeft } from "lucide-react";
import { ADMIN_PAGES, SECTIONS } from "@/components/shell/sections";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { useViewer } from "@/lib/client/use-viewer";
import type { Catalog } from "@/lib/model/events/reader";
import { withParams } from "@/lib/model/pages/paths";
import { destinationOf, REFUSALS, textToSuggestFor } from "@/lib/model/search/destination";
import { CHOICE } from "./jump-choice";
import { JumpSuggestions } from "./jump-suggestions";

/** Null when the text leads nowhere, and so must not leave the browser. */
export function pathFor(text: string, catalog: Catalog, tz: string | null | undefined) {
  const destination = destinationOf(text, catalog);
  if (!destination || "refused" in destination) return null;
  const { path, value, unsettled } = destination;
  if (unsettled) return withParams("/go", { q: unsettled === "value" ? value : text, tz });
  // One of our own links says itself which zone it means.
  return path === value ? path : withParams(path, { tz });
}

export default function JumpChoices({ text, onGo }: { text: string; onGo: (path: string) => void }) {
  const { viewer, signIn } = useViewer();
  const { linkZone } = useTimeZone();
  const catalog = useCatalog();
  const destination = destinationOf(text, catalog);
  const typed = textToSuggestFor(text, catalog);
  const pages = [...SECTIONS, ...(signIn && viewer.role === "admin" ? ADMIN_PAGES : [])];
  return (
    <div
      // Safari does not focus a clicked button, so the list would close before the click arrived.
      onMouseDown={(event) => event.preventDefault()}
      className="bg-raised border-line-strong absolute top-full right-0 z-40 mt-1.5 grid max-h-[80dvh] min-w-full grid-cols-1 overflow-y-auto rounded-lg border p-1 text-sm shadow-[0_8px_30px_rgb(0_0_0/0.14)] max-lg:left-0 lg:w-120"
    >
      {!destination ? (
        pages.map(({ path, label }) => (
          <button
            key={path}
            type="button"
            tabIndex={-1}
            className={CHOICE}
            onClick={() => onGo(withParams(path, { tz: linkZone }))}
          >
            {label}
          </button>
        ))
      ) : "refused" in destination ? (
        <p className="px-2 py-1.5">{REFUSALS[destination.refused]}</p>
      ) : (
        <button type="submit" tabIndex={-1} className={`${CHOICE} bg-fill`}>
          <span className="line-clamp-4 min-w-0 flex-1 wrap-anywhere">
            {destination.action} <strong className="font-semibold">{destination.value}</strong>
          </span>
          <CornerDownLeft aria-hidden className="text-muted size-3.5 shrink-0" />
        </button>
      )}
      {typed && <JumpSuggestions text={typed} onGo={onGo} />}
    </div>
  );
}
