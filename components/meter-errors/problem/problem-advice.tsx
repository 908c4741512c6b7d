import { useDeadlineContext } from "@/components/meter-errors/use-deadline-context";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { Section, useFirstFew } from "@/components/ui/section";
import type { Problem, ProblemDetail } from "@/lib/model/meter-errors/triage";
import { adviceFor, nameSuggestion } from "@/lib/model/meter-errors/wording/advice";
import { resendDeadline } from "@/lib/model/meter-errors/wording/deadline";
import { literal, type Phrase } from "@/lib/model/meter-errors/wording/phrase";

export function ProblemAdvice({ problem, detail }: { problem: Problem; detail: ProblemDetail }) {
  const { cause, fix } = adviceFor(problem.code, problem.meter);
  const deadline = resendDeadline(problem, useDeadlineContext(detail));
  const [names, moreNames] = useFirstFew(detail.eventNames);
  return (
    <Section title="Why, and how to fix it">
      <Words phrase={cause} />
      {names.length > 0 && (
        <ul aria-label="Event names" className="divide-y rounded-md border">
          {names.map((entry) => (
            <li key={entry.name} className="flex items-start justify-between gap-3 px-3 py-2">
              <Words phrase={[...literal(entry.name), " ", ...nameSuggestion(entry, detail.metersListed)]} />
              <Badge>at least {entry.count.toLocaleString("en-US")}</Badge>
            </li>
          ))}
        </ul>
      )}
      {moreNames}
      <Words phrase={fix} />
      <Notice tone={deadline.lost ? "failure" : "attention"}>{deadline.text}</Notice>
    </Section>
  );
}

function Words({ phrase }: { phrase: Phrase }) {
  return (
    <p className="text-sm/relaxed wrap-anywhere">
      {phrase.map((part, index) =>
        typeof part === "string" ? (
          part
        ) : (
          <code key={index} className="bg-fill rounded px-1 py-0.5 text-xs">
            {part.literal}
          </code>
        ),
      )}
    </p>
  );
}
