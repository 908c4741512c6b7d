import { columnVisibilityFeature, createColumnHelper, tableFeatures } from "@tanstack/react-table";
import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { amountValue, customerValue, type PickableValue } from "@/components/fields/pickable-value";
import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import { ToneMark } from "@/components/ui/tone-mark";
import { valueText } from "@/lib/client/url/field-text";
import { useEventPath } from "@/lib/client/url/use-event-path";
import { useCatalog } from "@/lib/client/use-catalog";
import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { EventRow } from "@/lib/model/events/event";
import { kindOfField, labelOfField } from "@/lib/model/fields/fields";
import { formatClock, formatDate, formatDay } from "@/lib/model/time/time-text";
import { wallClock } from "@/lib/model/time/time-zone";

type CellProps = { row: EventRow };

function EventLink({ row, ...props }: CellProps & ComponentProps<"a">) {
  const pathOf = useEventPath();
  return <a href={pathOf(row)} {...props} />;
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
  const yearOf = (instantMs: number) => wallClock(instantMs, zone).getUTCFullYear();
  const thisYear = yearOf(ms) === yearOf(useNowMs() ?? ms);
  return (
    <Raised row={row} className="text-muted tabular-nums">
      <Time iso={row.created}>
        <span className="inline-block @xl:min-w-12">{(thisYear ? formatDay : formatDate)(ms, zone)}</span>{" "}
        {formatClock(ms, zone, thisYear)}
      </Time>
    </Raised>
  );
}

function SummaryCell({ row }: CellProps) {
  return (
    <EventLink
      row={row}
      className="before:outline-accent flex items-center gap-2 outline-none before:absolute before:inset-0 before:-outline-offset-2 focus-visible:before:outline-2"
    >
      <ToneMark tone={row.tone} />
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

type Cell = (props: CellProps) => ReactNode;

interface ColumnMeta {
  label: string;
  className: string;
  Cell: Cell;
  /** What the list can be narrowed by from this column. */
  pickable?: (row: EventRow) => PickableValue | null;
  /** For a column that the link asks for. */
  field?: string;
}

const VALUES: Partial<Record<string, ColumnMeta["pickable"]>> = {
  type: ({ type }) => ({ filter: "type", value: type }),
  customer: ({ customer }) => customerValue(customer),
  amount: ({ amount }) => amountValue(amount),
};

// A cell is drawn from the event alone, which lets a row that has not changed skip its render.
export const FEATURES = tableFeatures({
  columnVisibilityFeature,
  columnMeta: {} as ColumnMeta,
});
const helper = createColumnHelper<typeof FEATURES, EventRow>();

function column(id: string, label: string, className: string, Cell: Cell) {
  // The summary holds the row's link.
  return helper.display({
    id,
    enableHiding: id !== "summary",
    meta: { label, className, Cell, pickable: VALUES[id] },
  });
}

/** Widths follow the table's own, not the window's. In a narrow table, `-order-2` puts a column on the first of two lines. */
export const COLUMNS = helper.columns([
  column("time", "Time", "@max-xl:pl-5.5 @max-xl:text-xs @xl:min-w-30", TimeCell),
  column("summary", "What happened", "flex-[6] @max-xl:-order-2", SummaryCell),
  column("type", "Type", "flex-[4.5] @max-[54rem]:hidden", ({ row }) => (
    <Raised row={row} title={row.type} className="text-muted font-mono text-xs">
      {row.type}
    </Raised>
  )),
  column("customer", "Customer", "flex-[4.6] @max-xl:text-xs @xl:@max-3xl:hidden", CustomerCell),
  column(
    "amount",
    "Amount",
    "text-right tabular-nums @max-xl:-order-2 @xl:w-(--amount) @xl:min-w-18 shrink-0",
    ({ row }) => row.amount?.text,
  ),
  column("account", "Account", "w-28 @max-6xl:hidden", ({ row }) => (
    <Raised row={row} title={[row.account, row.context].join("\n").trim()} className="text-muted">
      {row.context ?? row.account}
    </Raised>
  )),
  column("source", "Source", "@max-xl:in-data-has-fields:hidden @xl:w-21 @xl:pl-3", SourceCell),
  // Beside an open event, which names its mode, a column that says the same in every row gives way to the type.
  column("mode", "Mode", "@xl:min-w-10 @min-[54rem]:@max-[60rem]:in-data-one-mode:hidden", ModeCell),
]);

export function fieldColumn(field: string) {
  const valueIn = (row: EventRow) => row.columns?.[field] ?? null;
  function FieldCell({ row }: CellProps) {
    const { zone } = useTimeZone();
    const value = valueIn(row);
    if (value === null) return null;
    const ms = kindOfField(field) === "time" ? Date.parse(value) : NaN;
    return (
      <Raised row={row} title={valueText(field, value, zone)}>
        {/* A narrow table shows no headings. */}
        <span className="text-muted @xl:hidden">{labelOfField(field)} </span>
        {Number.isNaN(ms)
          ? valueText(field, value, zone)
          : `${formatDay(ms, zone)} ${formatClock(ms, zone, false)}`}
      </Raised>
    );
  }
  const pickable = (row: EventRow) => {
    const value = valueIn(row);
    return value === null ? null : { field, value };
  };
  const meta = {
    label: labelOfField(field),
    className: "flex-[3.5] @max-xl:flex-[8] @max-xl:text-xs",
    Cell: FieldCell,
    pickable,
    field,
  };
  return helper.display({ id: `field ${field}`, enableHiding: false, meta });
}
