import { NoteForm } from "@/components/meter-errors/triage/note-form";
import { useTriageRecord } from "@/components/meter-errors/use-triage";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section, useFirstFew } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Activity, ActivityKind } from "@/lib/model/meter-errors/status";
import { formatClock, formatDay } from "@/lib/model/time/time-text";

const DEEDS: Record<ActivityKind, (text: string | null) => string> = {
  regressed: () => "Came back after being resolved",
  open: () => "reopened it",
  acknowledged: () => "acknowledged it",
  resolved: () => "resolved it",
  ignored: () => "ignored it",
  assigned: (name) => (name ? `assigned it to ${name}` : "removed the assignee"),
  note: () => "added a note",
};

export function ProblemActivity({ id }: { id: string }) {
  const { data, error, refetch } = useTriageRecord(id);
  const [shown, more] = useFirstFew(data?.activity ?? []);
  return (
    <Section title="Activity">
      <NoteForm id={id} />
      {error && (
        <Notice action={<Button onClick={() => refetch()}>Try again</Button>}>
          The activity could not be {data ? "updated" : "loaded"}. {error.message}
        </Notice>
      )}
      <ol className="space-y-2 text-sm wrap-anywhere empty:hidden">
        {shown.map((entry) => (
          <Entry key={entry.id} {...entry} />
        ))}
      </ol>
      {more}
    </Section>
  );
}

function Entry({ at, actor, kind, text }: Activity) {
  const { zone } = useTimeZone();
  const ms = Date.parse(at);
  return (
    <li>
      <bdi className="font-medium">{actor}</bdi> {DEEDS[kind](text)}{" "}
      <span className="text-muted whitespace-nowrap">
        · <Time iso={at}>{`${formatDay(ms, zone)}, ${formatClock(ms, zone, false)}`}</Time>
      </span>
      {kind === "note" && <p className="bg-subtle mt-1 rounded-md px-3 py-2 whitespace-pre-wrap">{text}</p>}
    </li>
  );
}
