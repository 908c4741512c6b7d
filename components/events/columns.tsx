import { createColumnHelper, tableFeatures } from "@tanstack/react-table";
import clsx from "clsx";
import { CircleCheck, CircleX, Dot, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventRow, Tone } from "@/lib/events/event";
import { eventPath } from "@/lib/events/links";
import { formatClock, formatDay } from "@/lib/events/time-text";

const TONE_MARKS: Record<Tone, { icon: LucideIcon; className: string; label?: string }> = {
  success: { icon: CircleCheck, className: "text-success", label: "Success" },
  failure: { icon: CircleX, className: "text-failure", label: "Failure" },
  attention: { icon: TriangleAlert, className: "text-attention", label: "Needs attention" },
  neutral: { icon: Dot, className: "text-muted stroke-[5]" },
};

type CellProps = { row: EventRow };

function EventLink({ row, ...props }: CellProps & ComponentProps<"a">) {
  return <a href={eventPath(row, { tz: useTimeZone().linkZone })} {...props} />;
}

/** The summary's link covers the row. Text with a tooltip has to lie above it, so it repeats the link for the mouse. */
function Raised({ className, ...props }: ComponentProps<typeof EventLink>) {
  return (
    <EventLink
      tabIndex={-1}
      className={clsx("relative z-1 block w-fit max-w-full truncate", className)}
      {...props}
    />
  );
}

function TimeCell({ row }: CellProps) {
  const { zone } = useTimeZone();
  const ms = Date.parse(row.created);
  return (
    <Raised row={row} className="text-muted tabular-nums">
      <Time iso={row.created}>
        <span className="inline-block @xl:w-11">{formatDay(ms, zone)}</span> {formatClock(ms, zone)}
      </Time>
    </Raised>
  );
}

function SummaryCell({ row }: CellProps) {
  const { icon: Icon, className, label } = TONE_MARKS[row.tone];
  return (
    <EventLink
      row={row}
      className="before:outline-accent flex items-center gap-2 outline-none before:absolute before:inset-0 before:-outline-offset-2 focus-visible:before:outline-2"
    >
      <Icon aria-hidden className={clsx("size-3.5 shrink-0", className)} />
      {label && <span className="sr-only">{label}: </span>}
      <span title={row.summary} className="relative truncate">
        {row.summary}
      </span>
    </EventLink>
  );
}

function CustomerCell({ row }: CellProps) {
  const names = [row.customer?.email, row.customer?.name, row.customer?.id].filter(Boolean);
  if (names.length === 0) return null;
  const onlyId = names[0] === row.customer?.id;
  return (
    <Raised row={row} title={names.join("\n")} className={clsx(onlyId && "text-muted font-mono text-xs")}>
      {names[0]}
    </Raised>
  );
}

function SourceCell({ row }: CellProps) {
  const label = useCatalog().sources.find(({ name }) => name === row.source)?.label ?? row.source;
  return <Badge>{label}</Badge>;
}

function ModeCell({ row }: CellProps) {
  if (row.livemode === false) return <Badge tone="attention">Test</Badge>;
  return <span className="text-muted px-1.5 text-xs">{row.livemode ? "Live" : "Unknown"}</span>;
}

export const FEATURES = tableFeatures({ columnMeta: {} as { className: string } });
const helper = createColumnHelper<typeof FEATURES, EventRow>();

function column(id: string, header: string, className: string, Cell: (props: CellProps) => ReactNode) {
  return helper.display({ id, header, meta: { className }, cell: ({ row }) => <Cell row={row.original} /> });
}

/** Each column's classes give its place in a two-line row, then its width once the table is wide enough for it. */
export const COLUMNS = helper.columns([
  column("time", "Time", "row-start-2 @max-xl:pl-5.5 @max-xl:text-xs @xl:w-28", TimeCell),
  column("summary", "What happened", "col-span-2 row-start-1 flex-[5]", SummaryCell),
  column("type", "Type", "flex-[4] @max-5xl:hidden", ({ row }) => (
    <Raised row={row} title={row.type} className="text-muted font-mono text-xs">
      {row.type}
    </Raised>
  )),
  column("customer", "Customer", "row-start-2 flex-[2.6] @max-xl:text-xs @xl:@max-3xl:hidden", CustomerCell),
  column(
    "amount",
    "Amount",
    "col-span-2 row-start-1 text-right tabular-nums @xl:min-w-24",
    ({ row }) => row.amount?.text,
  ),
  column("account", "Account", "w-28 @max-6xl:hidden", ({ row }) => (
    <Raised row={row} title={[row.account, row.context].join("\n").trim()} className="text-muted">
      {row.context ?? row.account}
    </Raised>
  )),
  column("source", "Source", "row-start-2 @xl:w-19 @xl:pl-1", SourceCell),
  column("mode", "Mode", "row-start-2 @xl:min-w-10", ModeCell),
]);
