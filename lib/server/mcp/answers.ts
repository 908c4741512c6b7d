// An assistant pays for every word, so these keep what a person would read on the page. Each has its link and warnings.
import { isNil, omitBy, uniq } from "es-toolkit";
import type { EventDetail, EventRow } from "@/lib/model/events/event";
import type { EventPage, Warning } from "@/lib/model/events/reader";
import type { TimelineStep } from "@/lib/model/events/timeline";
import type { Subject } from "@/lib/model/links/subject";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import { adviceFor } from "@/lib/model/meter-errors/wording/advice";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { matchesText, rejectedText } from "@/lib/model/meter-errors/wording/count-text";
import { toMarkdown } from "@/lib/model/meter-errors/wording/phrase";
import { eventPath, objectPath } from "@/lib/model/pages/paths";
import type { EventFilter } from "@/lib/model/search/filter";
import { tellStory } from "@/lib/model/story/story";
import { spellText } from "@/lib/model/summary/dated-text";
import type { NoMatchesAdvice, Suggestions } from "@/lib/model/suggestions/suggestion";
import type { Summary } from "@/lib/model/summary/summary";
import { subjectTicket } from "@/lib/model/tickets/ticket-text";
import type { Desk } from "@/lib/server/desk";

type Site = Pick<Desk, "url" | "catalog">;

const MOST_PROBLEMS = 20;

const withoutBlanks = (facts: Record<string, unknown>) =>
  omitBy(facts, (value) => isNil(value) || value === "");

function warningsOf({ catalog }: Site, warnings: Warning[], ...others: (string | false)[]): string[] {
  const demo = catalog.demo && "This is invented demo data.";
  return uniq([...warnings.map(({ message }) => message), ...others, demo].filter((text) => text !== false));
}

function pageLink({ url }: Site, path: string, query: URLSearchParams): string {
  const kept = String(
    new URLSearchParams([...query].filter(([name]) => name !== "cursor" && name !== "limit")),
  );
  return url + path + (kept && `?${kept}`);
}

function briefRow({ url }: Site, row: EventRow) {
  const { id, created, type, summary, amount, customer, object, account, context, livemode, columns } = row;
  return withoutBlanks({
    ...{ id, created, type, summary, account, context, columns },
    amount: amount?.text,
    customer: customer && withoutBlanks({ ...customer }),
    object: object?.id,
    testMode: livemode === false || null,
    link: url + eventPath(row),
  });
}

export function listAnswer(
  site: Site,
  query: URLSearchParams,
  { data, nextCursor, warnings }: EventPage,
  advice: NoMatchesAdvice | null,
) {
  return {
    link: pageLink(site, "/events", query),
    warnings: warningsOf(
      site,
      warnings,
      nextCursor !== null && "There may be more. Ask again with this cursor.",
      ...(advice?.unknownWords ?? []).map(
        ({ word, spellings }) =>
          `No event within these filters has "${word}".${spellings.map(({ q }) => ` Try q="${q}".`).join("")}`,
      ),
      ...(advice?.causes ?? []).map(
        ({ name, value }) => `There are events without ${value ? `"${value}" in ` : "the filter "}${name}.`,
      ),
    ),
    events: data.map((row) => briefRow(site, row)),
    cursor: nextCursor,
  };
}

export function candidatesAnswer({ url }: Site, { data, nearSpellings, note }: Suggestions) {
  if (data.length === 0) return {};
  const found = data.map(({ kind, title, customer, lastSeen, path }) =>
    withoutBlanks({
      kind,
      title,
      customer: customer && withoutBlanks({ ...customer }),
      lastSeen,
      link: url + path,
    }),
  );
  const advice = "Find out which one is meant, and give its link to look_up.";
  const doubt = nearSpellings && "These are only spelled nearly like it.";
  return { candidates: { note: [doubt, advice, note].filter(Boolean).join(" "), found } };
}

export function eventAnswer(site: Site, event: EventDetail, withPayload: boolean) {
  const { particulars, changes, references, dashboardUrl, payload } = event;
  return {
    ...briefRow(site, event),
    warnings: warningsOf(site, [], "This is how it stood at that time. get_summary says how it stands now."),
    details: Object.fromEntries(particulars.map(({ label, value }) => [label, value])),
    changes: changes.map(({ path, before, after }) => ({ path, before, after })),
    names: uniq(references.map(({ id }) => id)),
    ...withoutBlanks({ dashboardUrl, payload: withPayload ? payload : null }),
  };
}

export function subjectAnswer(
  site: Site,
  { id, kind }: Subject,
  { accounts: [account], contexts: [context], zone }: EventFilter,
  summary: Summary,
  steps: EventPage<TimelineStep>,
) {
  const link = site.url + objectPath({ id, type: kind, account, context });
  const options = {
    audience: "staff",
    zone,
    link: "",
    rules: site.catalog.textRules,
    nowMs: Date.now(),
  } as const;
  const isUnknown = steps.data.length === 0 && !steps.nextCursor;
  return {
    link,
    warnings: warningsOf(
      site,
      [...summary.warnings, ...steps.warnings],
      isUnknown && "No event that could be read names this.",
      !isUnknown &&
        summary.kind === null &&
        "This is no customer, order or payment. These events only mention it, and may be about different people.",
      steps.nextCursor !== null && "The story goes further back. Ask again with this cursor.",
    ),
    standing: subjectTicket(summary, options).split("\n").filter(Boolean),
    story: tellStory(steps.data, summary).map(({ created, title, detail, amount, lead }) =>
      withoutBlanks({
        created,
        title,
        detail: spellText(detail, zone),
        amount,
        event: lead.id,
        customer: summary.kind === null ? (lead.customer?.id ?? lead.customer?.email) : null,
      }),
    ),
    cursor: steps.nextCursor,
  };
}

export function problemsAnswer(site: Site, query: URLSearchParams, overview: MeterOverview) {
  const { problems, complete, warnings } = overview;
  return {
    link: pageLink(site, "/meter-errors", query),
    warnings: warningsOf(
      site,
      warnings,
      !complete && "Not every report has been read, so each count is a floor.",
      query.has("q") &&
        "Stripe sends only a few samples with each report, so usage that is not found here may still have been rejected.",
      query.has("q") &&
        problems.length > 0 &&
        "Only `matching` is about the search. `rejected` counts whole reports, everyone's usage included.",
      problems.length > MOST_PROBLEMS &&
        `Only the largest ${MOST_PROBLEMS} of ${problems.length} problems are listed.`,
    ),
    problems: problems.slice(0, MOST_PROBLEMS).map((problem) => {
      const { id, code, account, meter, meterId, status, firstSeen, lastSeen, matches } = problem;
      const { cause, fix } = adviceFor(code, meter);
      return withoutBlanks({
        ...{ title: codeTitle(code), code, account, status, firstSeen, lastSeen, meterId },
        meter: meter?.name,
        rejected: rejectedText(problem, complete),
        matching: matches && matchesText(matches, complete),
        cause: toMarkdown(cause),
        fix: toMarkdown(fix),
        link: site.url + problemPath(id),
      });
    }),
  };
}
