import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useEffect, useRef, type MouseEvent, type ReactNode } from "react";
import { Sparkline } from "@/components/chart/sparkline";
import { StatusBadge } from "@/components/meter-errors/triage/status-badge";
import { Badge } from "@/components/ui/badge";
import { Age, Time } from "@/components/ui/time";
import { useView } from "@/lib/client/url/use-view";
import { useKeys } from "@/lib/client/use-keys";
import { meterName, recentErrors, type Sort, type SortColumn } from "@/lib/model/meter-errors/problem-order";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { Problem } from "@/lib/model/meter-errors/triage";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { isFloor, matchesText } from "@/lib/model/meter-errors/wording/count-text";
import { usePeriod } from "./use-meter-errors";

interface CellProps {
  problem: Problem;
  complete: boolean;
  /** The account and mode, where the problems differ in them. */
  accountLabel: string | null;
}

interface Column {
  id: SortColumn;
  label: string;
  className?: string;
  /** Words are first sorted from A, and figures from the largest. */
  words?: boolean;
  Cell: (props: CellProps) => ReactNode;
}

const COLUMNS: Column[] = [
  { id: "problem", label: "Problem", words: true, Cell: TitleCell },
  {
    id: "meter",
    label: "Meter",
    words: true,
    className: "w-[15%] @max-2xl:hidden",
    Cell: ({ problem }) => (
      <p title={meterName(problem)} className={clsx("truncate", !problem.meter && "text-muted")}>
        {meterName(problem)}
      </p>
    ),
  },
  {
    id: "trend",
    label: "Trend",
    className: "text-failure-solid w-28 @max-3xl:hidden",
    Cell: ({ problem }) => (
      <Sparkline
        values={problem.trend}
        label={`${recentErrors(problem)} in the last quarter of the period`}
      />
    ),
  },
  {
    id: "rejected",
    label: "Rejected",
    className: "w-28 text-right @2xl:w-24",
    Cell: ({ problem, complete }) => (
      <Count count={problem.errorCount} floor={isFloor(problem, complete)} className="font-semibold" />
    ),
  },
  {
    id: "reports",
    label: "Reports",
    className: "w-22 text-right @max-5xl:hidden",
    Cell: ({ problem, complete }) => <Count count={problem.reportCount} floor={!complete} />,
  },
  {
    id: "first_seen",
    label: "First seen",
    className: "text-muted w-36 pl-6 whitespace-nowrap @max-6xl:hidden",
    Cell: ({ problem }) => <Seen iso={problem.firstSeen} />,
  },
  {
    id: "last_seen",
    label: "Last seen",
    className: "text-muted w-34 pl-4 whitespace-nowrap @max-xl:hidden",
    Cell: ({ problem }) => <Seen iso={problem.lastSeen} />,
  },
  { id: "status", label: "Status", className: "w-32 @max-lg:hidden", Cell: StatusCell },
];

const CELL = "px-2 first:pl-4 sm:first:pl-5 @max-lg:pr-4";

interface ProblemTableProps {
  problems: Problem[];
  complete: boolean;
  sort: Sort;
  openId: string;
  onOpen: (id: string) => void;
}

export function ProblemTable({ problems, complete, sort, openId, onOpen }: ProblemTableProps) {
  const accountLabelOf = ({ account, mode, context }: Problem) =>
    [account, mode && `${mode} mode`, context].filter(Boolean).join(" · ");
  const accountsDiffer = new Set(problems.map(accountLabelOf)).size > 1;

  const openRow = useRef<HTMLTableRowElement>(null);
  const lastOpenRow = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    openRow.current?.scrollIntoView({ block: "nearest" });
    // Closing the panel removes the focused element; the reader goes on from the row that was open.
    if (!openId) lastOpenRow.current?.querySelector("a")?.focus();
    lastOpenRow.current = openRow.current;
  }, [openId]);

  const body = useRef<HTMLTableSectionElement>(null);
  function moveFocus(step: number) {
    const links = [...(body.current?.querySelectorAll("a") ?? [])];
    const focused = links.findIndex((link) => link === document.activeElement);
    const link = links[focused < 0 ? 0 : focused + step];
    link?.focus({ preventScroll: true });
    link?.closest("tr")?.scrollIntoView({ block: "nearest" });
  }
  useKeys(openId ? {} : { j: () => moveFocus(1), k: () => moveFocus(-1) }, body);

  function open(event: MouseEvent, id: string) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onOpen(id);
  }

  return (
    <table aria-label="Problems" className="w-full table-fixed text-left text-sm">
      <thead className="bg-subtle sticky top-0 z-1 border-y">
        <tr>
          {COLUMNS.map((column) => (
            <SortHeader key={column.id} column={column} sort={sort} />
          ))}
        </tr>
      </thead>
      <tbody ref={body}>
        {problems.map((problem) => (
          <tr
            key={problem.id}
            ref={problem.id === openId ? openRow : undefined}
            aria-current={problem.id === openId || undefined}
            onClick={(event) => open(event, problem.id)}
            className="hover:bg-subtle aria-[current]:bg-accent-soft cursor-pointer scroll-mt-9 border-b aria-[current]:shadow-[inset_2px_0_var(--color-accent)]"
          >
            {COLUMNS.map(({ id, className, Cell }) => (
              <td key={id} className={clsx(CELL, "py-2.5", className)}>
                <Cell
                  problem={problem}
                  complete={complete}
                  accountLabel={accountsDiffer ? accountLabelOf(problem) : null}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SortHeader({ column: { id, label, className, words }, sort }: { column: Column; sort: Sort }) {
  const { update } = useView();
  const sorted = sort.column === id;
  const nextDescends = sorted ? !sort.descending : !words;
  const Arrow = sort.descending ? ArrowDown : ArrowUp;
  return (
    <th
      aria-sort={sorted ? (sort.descending ? "descending" : "ascending") : undefined}
      className={clsx(CELL, className)}
    >
      <button
        type="button"
        onClick={() => update({ sort: [nextDescends ? `-${id}` : id] }, "replace")}
        className={clsx(
          "hover:text-ink inline-flex h-8 items-center gap-1 text-xs font-medium whitespace-nowrap",
          sorted ? "text-ink" : "text-muted",
        )}
      >
        {label}
        {sorted && <Arrow aria-hidden className="size-3" />}
      </button>
    </th>
  );
}

function TitleCell({ problem, complete, accountLabel }: CellProps) {
  const { matches } = problem;
  return (
    <a href={usePeriod().link(problemPath(problem.id))} className="block *:block *:truncate">
      <span className="font-medium">{codeTitle(problem.code)}</span>
      <code className="text-muted text-xs @max-2xl:hidden!">{problem.code}</code>
      <span className="text-muted text-xs @2xl:hidden!">{meterName(problem)}</span>
      {accountLabel && <span className="text-muted text-xs">{accountLabel}</span>}
      {matches && (
        <span className="mt-0.5 py-0.5">
          <Badge tone={matches.count ? "failure" : "neutral"}>{matchesText(matches, complete)}</Badge>
        </span>
      )}
      <span className="text-muted mt-0.5 py-0.5 text-xs @lg:hidden!">
        <StatusBadge status={problem.status} /> {problem.assignee?.name}
      </span>
    </a>
  );
}

function StatusCell({ problem: { status, assignee } }: CellProps) {
  return (
    <>
      <StatusBadge status={status} />
      {assignee && (
        <p title={`Assigned to ${assignee.name}`} className="text-muted mt-0.5 truncate text-xs">
          {assignee.name}
        </p>
      )}
    </>
  );
}

function Seen({ iso }: { iso: string }) {
  return (
    <Time iso={iso}>
      <Age iso={iso} />
    </Time>
  );
}

function Count({ count, floor, className }: { count: number; floor: boolean; className?: string }) {
  return (
    <>
      {floor && <span className="text-muted block text-xs">at least </span>}
      <span className={clsx("tabular-nums", className)}>{count.toLocaleString("en-US")}</span>
    </>
  );
}
