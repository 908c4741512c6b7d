import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { fetchJson } from "@/lib/client/api/api";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { withParams } from "@/lib/model/pages/paths";
import { NEEDS_ARCHIVE, type Suggestion, type Suggestions } from "@/lib/model/suggestions/suggestion";
import { capitalize, inWords } from "@/lib/model/text/plain-words";
import { formatDate } from "@/lib/model/time/time-text";
import { CHOICE } from "./jump-choice";

const PAUSE_MS = 150;
const NOTE = "text-muted px-2 py-1.5 text-xs";

interface JumpSuggestionsProps {
  /** It must hold no secret, since it is sent to the server. */
  text: string;
  onGo: (path: string) => void;
}

/** These are only ever chosen by a click or the arrow keys, so Enter in the box does the same whenever they arrive. */
export function JumpSuggestions({ text, onGo }: JumpSuggestionsProps) {
  const { archive } = useCatalog();
  const { zone, linkZone } = useTimeZone();
  const [pausedAt, setPausedAt] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setPausedAt(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  // The key changes with each letter, which cancels the request for the last text and takes its answer away.
  const { data: found, error } = useQuery({
    queryKey: ["suggestions", text],
    queryFn: ({ signal }) => fetchJson<Suggestions>(withParams("/api/suggestions", { q: text }), signal),
    enabled: archive && pausedAt === text,
    retry: false,
    staleTime: 30_000,
    gcTime: 30_000,
  });

  // An email leads somewhere without any suggestion.
  if (!archive) return !text.includes("@") && <p className={NOTE}>{NEEDS_ARCHIVE}</p>;
  if (error) return <p className={NOTE}>No suggestions. {error.message}</p>;
  if (!found) return null;
  return (
    <>
      {found.nearSpellings && <p className={NOTE}>No one is spelled like that. Did you mean:</p>}
      {found.data.map((suggestion) => (
        <button
          key={`${suggestion.path} ${suggestion.mode}`}
          type="button"
          tabIndex={-1}
          className={CHOICE}
          onClick={() => onGo(withParams(suggestion.path, { tz: linkZone }))}
        >
          <SuggestionText suggestion={suggestion} zone={zone} />
        </button>
      ))}
      {found.note && <p className={NOTE}>{found.note}</p>}
    </>
  );
}

function SuggestionText({ suggestion, zone }: { suggestion: Suggestion; zone: string }) {
  const { kind, title, customer, amount, account, context, mode, lastSeen } = suggestion;
  const isPerson = kind === "person";
  const who = isPerson
    ? [customer?.email !== title && customer?.email, customer?.id ?? "Guest"]
    : [amount?.text, customer?.name ?? customer?.email];
  const where = [account, context, mode === "test" && "test"];
  return (
    <span className="grid min-w-0 flex-1 grid-cols-[minmax(0,1fr)_auto] items-baseline gap-x-3">
      <span className="truncate font-medium">
        {isPerson ? title : `${capitalize(inWords(kind))} ${title}`}
      </span>{" "}
      <span className="text-muted text-right text-xs">{formatDate(Date.parse(lastSeen), zone)}</span>{" "}
      <span className="text-muted text-xs wrap-anywhere">{who.filter(Boolean).join(" · ")}</span>{" "}
      <span className="text-muted max-w-32 text-right text-xs wrap-anywhere">
        {where.filter(Boolean).join(" · ")}
      </span>
    </span>
  );
}
