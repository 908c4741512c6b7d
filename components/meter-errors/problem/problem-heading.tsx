import { TriageControls } from "@/components/meter-errors/triage/triage-controls";
import { useDeadlineContext } from "@/components/meter-errors/use-deadline-context";
import { usePeriod } from "@/components/meter-errors/use-meter-errors";
import { ModeBadge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import { Age } from "@/components/ui/time";
import { shareableUrl } from "@/lib/client/clipboard";
import { toChips } from "@/lib/client/url/filter-text";
import { pinnedQuery } from "@/lib/client/url/view-link";
import { useCatalog } from "@/lib/client/use-catalog";
import { useViewer } from "@/lib/client/use-viewer";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { meterName } from "@/lib/model/meter-errors/problem-order";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { Problem, ProblemDetail } from "@/lib/model/meter-errors/triage";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { rejectedText } from "@/lib/model/meter-errors/wording/count-text";
import { handOff } from "@/lib/model/meter-errors/wording/hand-off";

/** The line above the heading: code and mode. */
export function ProblemKind({ id }: { id: string }) {
  const key = parseProblemId(id);
  return (
    <div className="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2">
      {key && <code className="text-muted text-xs wrap-anywhere">{key.code}</code>}
      {key && <ModeBadge livemode={key.mode && key.mode === "live"} />}
    </div>
  );
}

interface ProblemHeadingProps {
  id: string;
  as: "h1" | "h2";
  detail: ProblemDetail | undefined;
}

export function ProblemHeading({ id, as: Title, detail }: ProblemHeadingProps) {
  const key = parseProblemId(id);
  if (!key) return <Title className="sr-only">Meter problem</Title>;
  const problem = detail?.problem;
  return (
    <header className="space-y-1 px-5 pb-4 wrap-anywhere">
      <Title className="text-lg/snug font-semibold">
        {codeTitle(key.code)}
        {problem?.meterId && <span className="text-muted font-normal"> · {meterName(problem)}</span>}
      </Title>
      {problem && (
        <>
          <p className="text-muted text-sm">
            {rejectedText(problem, detail.complete)} · last seen <Age iso={problem.lastSeen} />
          </p>
          <TriageControls problem={problem} />
          <Actions problem={problem} detail={detail} />
        </>
      )}
    </header>
  );
}

function Actions({ problem, detail }: { problem: Problem; detail: ProblemDetail }) {
  const period = usePeriod();
  const deadlineContext = useDeadlineContext(detail);
  const chips = toChips(period.query, deadlineContext.zone, useCatalog());
  const timeFilter = chips.map(({ label, text }) => `${label}: ${text}`).join("; ");
  const { viewer } = useViewer();
  const path = problemPath(problem.id);
  // A relative time such as 24h becomes a fixed one, or the link would later show none of these reports.
  const link = () =>
    shareableUrl(
      timeFilter
        ? `${path}?${pinnedQuery(period.query, deadlineContext.zone, viewer, Date.now())}`
        : period.link(path),
    );
  return (
    <div className="flex flex-wrap gap-2 pt-1">
      <CopyButton text={() => handOff(problem, detail, { ...deadlineContext, timeFilter, link: link() })}>
        Copy for engineering
      </CopyButton>
      <CopyButton text={link}>Copy link</CopyButton>
    </div>
  );
}
