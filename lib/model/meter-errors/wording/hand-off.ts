import type { Problem, ProblemDetail, SampleGroup } from "@/lib/model/meter-errors/triage";
import { plural } from "@/lib/model/text/plain-words";
import { formatDateTime } from "@/lib/model/time/time-text";
import { adviceFor, nameSuggestion } from "./advice";
import { knownTitle } from "./code-titles";
import { rejectedText } from "./count-text";
import { resendDeadline, type DeadlineContext } from "./deadline";
import { codeSpan, toMarkdown } from "./phrase";

const MOST_MESSAGES = 10;
const SAMPLES_PER_MESSAGE = 5;

/** A problem as Markdown for an engineer's ticket. `timeFilter` is the chosen period in words, if there is one. */
export function handOff(
  problem: Problem,
  { groups, eventNames, metersListed, reportsWithoutDetails }: ProblemDetail,
  { link, timeFilter, ...deadlineContext }: DeadlineContext & { link: string; timeFilter: string },
): string {
  const { code, meter, meterId, account, mode, context } = problem;
  const { cause, fix } = adviceFor(code, meter);
  const time = (iso: string) => formatDateTime(Date.parse(iso), deadlineContext.zone);
  const spans = (...texts: (string | null | undefined)[]) =>
    texts.flatMap((text) => (text ? codeSpan(text) : [])).join(", ");
  const facts = {
    Code: spans(code),
    Meter: spans(meter?.name, meterId),
    "Event name": spans(meter?.eventName),
    Account: `${spans(account)}, ${mode ?? "unknown"} mode`,
    "Connected account": spans(context),
    "Time filter": spans(timeFilter),
    Count: rejectedText(problem, deadlineContext.complete),
    "Not counted": reportsWithoutDetails > 0 && `${plural(reportsWithoutDetails, "report")} without details`,
    "First seen": time(problem.firstSeen),
    "Last seen": time(problem.lastSeen),
    Link: `<${link}>`,
  };
  const names = eventNames
    .slice(0, MOST_MESSAGES)
    .map((entry) => `- ${codeSpan(entry.name)}: ${toMarkdown(nameSuggestion(entry, metersListed))}`);
  const blocks = [
    `## Stripe rejected usage: ${knownTitle(code) ?? codeSpan(code)}`,
    Object.entries(facts)
      .flatMap(([label, value]) => (value ? `- **${label}:** ${value}` : []))
      .join("\n"),
    `**Cause.** ${toMarkdown(cause)}`,
    names.join("\n"),
    `**Fix.** ${toMarkdown(fix)}`,
    `**Deadline.** ${resendDeadline(problem, deadlineContext).text}`,
    "### Sample errors",
    groups.slice(0, MOST_MESSAGES).map(groupLines).join("\n"),
    groups.length > MOST_MESSAGES && `Other messages are left out here.`,
    groups.length
      ? "The link has every sample as CSV. Stripe sends only a few with each report."
      : "These reports hold no samples.",
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function groupLines({ pattern, count, samples }: SampleGroup): string {
  const lines = samples.slice(0, SAMPLES_PER_MESSAGE).map(({ identifier, message, reportId }) => {
    const detail = message === pattern ? "" : `: ${codeSpan(message)}`;
    return `  - ${identifier ? codeSpan(identifier) : "No identifier"} in ${codeSpan(reportId)}${detail}`;
  });
  return [
    `- ${pattern ? codeSpan(pattern) : "No message"} (at least ${count.toLocaleString("en-US")})`,
    ...lines,
  ].join("\n");
}
