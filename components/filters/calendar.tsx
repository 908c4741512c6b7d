import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { DayPicker, type ChevronProps } from "react-day-picker";
import { dayOf, pickedDays, withDayPicked, type RangeText } from "@/lib/client/url/picked-days";

const ARROW = "hover:bg-fill grid size-8 place-items-center rounded-md aria-disabled:opacity-30";
const END = "*:bg-accent-solid! *:text-on-accent!";
const CLASSES = {
  months: "relative",
  nav: "absolute right-0 flex",
  button_previous: ARROW,
  button_next: ARROW,
  month_caption: "flex h-8 items-center px-2 font-medium",
  month_grid: "w-full table-fixed border-collapse",
  weekday: "text-muted h-7 text-xs font-normal",
  day: "p-0 text-center",
  day_button:
    "enabled:hover:bg-fill h-8 w-full rounded-md tabular-nums -outline-offset-2 disabled:opacity-40",
  today: "text-accent font-semibold",
  range_start: END,
  range_middle: "bg-accent-soft",
  range_end: END,
};

function Chevron({ orientation }: ChevronProps) {
  const Icon = orientation === "left" ? ChevronLeft : ChevronRight;
  return <Icon aria-hidden className="size-4" />;
}

interface CalendarProps {
  range: RangeText;
  zone: string;
  onChange: (range: RangeText) => void;
}

/** Marks the days that the time boxes hold, and fills the boxes from one click or two. */
export function Calendar({ range, zone, onChange }: CalendarProps) {
  const [nowMs] = useState(Date.now);
  const today = dayOf(nowMs, zone);
  const picked = pickedDays(range, zone, nowMs);
  return (
    <DayPicker
      mode="range"
      // The days are already those of `zone`, so the calendar must not shift them.
      timeZone="UTC"
      today={today}
      defaultMonth={picked?.to ?? today}
      endMonth={today}
      disabled={{ after: today }}
      selected={picked}
      onSelect={(_, day) => onChange(withDayPicked(range, day, zone, nowMs))}
      classNames={CLASSES}
      components={{ Chevron }}
    />
  );
}
