import { usePathname, useSearchParams } from "next/navigation";
import { parseAsNativeArrayOf, parseAsString, useQueryStates } from "nuqs";
import { createContext, use, useEffect, useMemo, useState, type ReactNode } from "react";
import { useBrowserZone } from "@/lib/client/browser-zone";
import { savePreference } from "@/lib/client/preferences";
import { ZoneContext } from "@/lib/client/use-time-zone";
import { withOwnNames } from "@/lib/model/search/filter";
import { DEFAULT_ZONE } from "@/lib/model/time/time-zone";
import { VIEW_NAMES, withChanges, zoneOf, type ViewChanges } from "./view-params";

interface View {
  /** The address's parameters, under our own names. */
  params: URLSearchParams;
  update(changes: ViewChanges, history?: "push" | "replace"): void;
  zone: string;
  /** For the `tz` of links. Null when UTC needs no saying. */
  linkZone: string | null;
  setZone(zone: string): void;
}

const LIST = parseAsNativeArrayOf(parseAsString);
const ViewContext = createContext<View | null>(null);

function isViewName(name: string): boolean {
  const renamed = withOwnNames(new URLSearchParams([[name, ""]]));
  return VIEW_NAMES.some((own) => renamed.has(own));
}

/** Whether this is the first render after a move to another page, in which nuqs still holds the last page's values. */
function useJustArrived(): boolean {
  const pathname = usePathname();
  const [settled, setSettled] = useState(pathname);
  // eslint-disable-next-line react-hooks/set-state-in-effect -- nuqs catches up in an effect, and this must keep step.
  useEffect(() => setSettled(pathname), [pathname]);
  return settled !== pathname;
}

/** What the server knew when it drew the page: the zone that the person chose, and the one their browser last reported. */
export interface KnownZones {
  saved: string | null;
  reported: string;
}

export function ViewProvider({ known, children }: { known: KnownZones; children: ReactNode }) {
  const [chosenZone, setChosenZone] = useState(known.saved);
  const ownZone = useBrowserZone(known.reported);
  const preferredZone = chosenZone ?? ownZone;
  const search = useSearchParams();
  // A link may use a provider's spelling, such as `types[]`. The first change rewrites it under our name.
  const names = [...new Set([...VIEW_NAMES, ...[...search.keys()].filter(isViewName)])];
  const [lists, setLists] = useQueryStates(Object.fromEntries(names.map((name) => [name, LIST])));
  const params = withOwnNames(
    useJustArrived()
      ? search
      : new URLSearchParams(names.flatMap((name) => (lists[name] ?? []).map((value) => [name, value]))),
  );
  const zone = zoneOf(params, preferredZone);

  const update: View["update"] = (changes, history = "push") => {
    const next = withChanges(params, changes, preferredZone);
    const changed = names.filter(
      (name) => JSON.stringify(next.getAll(name)) !== JSON.stringify(lists[name] ?? []),
    );
    if (changed.length === 0) return;
    void setLists(
      Object.fromEntries(changed.map((name) => [name, next.has(name) ? next.getAll(name) : null])),
      {
        history,
      },
    );
  };

  function setZone(chosen: string) {
    savePreference("zone", chosen);
    setChosenZone(chosen);
    update({ tz: chosen === DEFAULT_ZONE ? [] : [chosen] });
  }

  const linkZone = zone === DEFAULT_ZONE && preferredZone === DEFAULT_ZONE ? null : zone;
  const zones = useMemo(() => ({ zone, linkZone }), [zone, linkZone]);
  return (
    <ViewContext value={{ params, update, zone, linkZone, setZone }}>
      <ZoneContext value={zones}>{children}</ZoneContext>
    </ViewContext>
  );
}

/** What the address says to show, and the way to change it without asking the server. */
export function useView(): View {
  const view = use(ViewContext);
  if (!view) throw new Error("useView needs a ViewProvider above it.");
  return view;
}
