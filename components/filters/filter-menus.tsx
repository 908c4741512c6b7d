import { ListFilterPlus } from "lucide-react";
import { lazy } from "react";
import { Popover } from "@/components/ui/popover";
import { TIME_PRESETS, valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { TIME_BOUND_NAMES, type ListName } from "@/lib/model/search/filter";

const TimeForm = lazy(() => import("./time-form"));
const TypePicker = lazy(() => import("./type-picker"));
const FieldPicker = lazy(() => import("@/components/fields/field-picker"));
const FieldForm = lazy(() => import("./field-form"));

export function AddFilterMenu() {
  return (
    <Popover title="Add filter" icon={ListFilterPlus}>
      {(close) => <FieldPicker onDone={close} />}
    </Popover>
  );
}

export function TimeMenu() {
  const { params } = useView();
  const count = TIME_BOUND_NAMES.flatMap((name) => valuesOf(params, name)).length;
  const preset = count === 1 && TIME_PRESETS.get(params.get("from") ?? "");
  return (
    <Popover
      title="Time"
      button={preset || (count ? "Custom time" : "Any time")}
      variant={count ? "active" : "plain"}
    >
      {(close) => <TimeForm onDone={close} />}
    </Popover>
  );
}

export function useListButton(title: string, names: ListName[]) {
  const { params } = useView();
  return listButton(title, names.flatMap((name) => valuesOf(params, name)).length);
}

export function listButton(title: string, count: number) {
  return {
    title,
    button: count ? `${title} · ${count}` : title,
    variant: count ? "active" : "plain",
  } as const;
}

/** With `listedAt`, as `useStats` takes it, the choices show how many events each has. */
export function TypeMenu({ listedAt }: { listedAt?: string }) {
  return <Popover {...useListButton("Type", ["type"])}>{() => <TypePicker listedAt={listedAt} />}</Popover>;
}

export function FieldMenu({
  title,
  names,
  listedAt,
}: {
  title: string;
  names: ListName[];
  listedAt?: string;
}) {
  return (
    <Popover {...useListButton(title, names)}>
      {(close) => <FieldForm names={names} listedAt={listedAt} onDone={close} />}
    </Popover>
  );
}
