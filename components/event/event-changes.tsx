import clsx from "clsx";
import { ArrowRight } from "lucide-react";
import { Fragment, useMemo, useState } from "react";
import { changeSurroundings, explainValue, type Surroundings } from "@/components/json/explain-value";
import { excerpt } from "@/components/json/find-text";
import { FullText } from "@/components/json/long-text";
import { Field, FieldList, Section } from "@/components/ui/section";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Change, EventDetail } from "@/lib/model/events/event";
import { stringifyJson } from "@/lib/model/json";
import { MASK } from "@/lib/model/masking/secret-shapes";

const PREVIEW_CHARS = 80;
// Neutral colours: red for old and green for new would suggest that `active` to `past_due` is good news.
const SIDE_CLASSES = { before: "bg-fill text-muted", after: "bg-accent-soft text-ink" };

export function EventChanges({ event }: { event: EventDetail }) {
  if (event.changes.length === 0) return null;
  return (
    <Section title="What changed">
      <ChangeList event={event} />
    </Section>
  );
}

export function ChangeList({
  event,
  first,
}: {
  event: Parameters<typeof changeSurroundings>[0];
  first?: number;
}) {
  const { zone } = useTimeZone();
  const [before, after] = useMemo(
    () => [changeSurroundings(event, "before", zone), changeSurroundings(event, "after", zone)] as const,
    [event, zone],
  );
  return (
    <FieldList items={event.changes} first={first}>
      {(change) => (
        <Field key={change.path} label={<FieldPath path={change.path} />} wide>
          <div className="flex flex-wrap items-baseline gap-x-1.5 gap-y-1">
            <ChangedValue change={change} side="before" around={before} />
            <ArrowRight role="img" aria-label="changed to" className="text-muted size-3 self-center" />
            <ChangedValue change={change} side="after" around={after} />
          </div>
        </Field>
      )}
    </FieldList>
  );
}

/** A long path wraps after its dots rather than inside a name. */
function FieldPath({ path }: { path: string }) {
  return (
    <code className="text-xs">
      {path.split(/(?<=\.)/).map((part, index) => (
        <Fragment key={index}>
          {part}
          <wbr />
        </Fragment>
      ))}
    </code>
  );
}

interface ChangedValueProps {
  change: Change;
  side: keyof typeof SIDE_CLASSES;
  around: Surroundings;
}

function ChangedValue({ change, side, around }: ChangedValueProps) {
  const [isReading, setReading] = useState(false);
  const value = change[side];
  if (value === null) return <span className="text-muted">not set</span>;
  const text = typeof value === "string" && value.trim() ? value : stringifyJson(value, 2);
  const note = explainValue(change.path.split("."), value, around);
  const mark = clsx("rounded box-decoration-clone px-1.5 py-0.5 text-xs", SIDE_CLASSES[side]);
  const quiet = "text-muted inline-block text-xs";
  // The note on a masked value is a remark, not the same value in other words.
  const meaning = text.includes(MASK) ? null : note;
  return (
    <div className={clsx("min-w-0", isReading && "w-full")}>
      {meaning && <span className={mark}>{meaning}</span>}{" "}
      <code className={meaning ? `${quiet} before:content-['('] after:content-[')']` : mark}>
        {excerpt(text, "", PREVIEW_CHARS)}
      </code>{" "}
      {note && !meaning && <span className={quiet}>{note}</span>}{" "}
      {text.length > PREVIEW_CHARS && (
        <button type="button" className="link text-xs" onClick={() => setReading(!isReading)}>
          {isReading ? "Show less" : "Read all"}
        </button>
      )}
      {isReading && <FullText text={text} />}
    </div>
  );
}
