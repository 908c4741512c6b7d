"use client";

import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { Button } from "./button";

const FIRST_ITEMS = 10;
const MORE_ITEMS = 100;

export function SectionTitle({ children }: { children: ReactNode }) {
  return <h2 className="text-muted text-xs font-medium">{children}</h2>;
}

interface SectionProps {
  title: string;
  /** Quiet buttons beside the title. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Section({ title, actions, children }: SectionProps) {
  return (
    <section aria-label={title} className="space-y-2.5 border-t px-5 py-4">
      <div className="flex flex-wrap items-center justify-between">
        <SectionTitle>{title}</SectionTitle>
        {actions && <div className="-my-1.5 -mr-1.5 flex">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function Fields({ children }: { children: ReactNode }) {
  return (
    <dl className="grid grid-cols-[fit-content(42%)_minmax(0,1fr)] items-baseline gap-x-4 gap-y-2.5 text-sm wrap-anywhere">
      {children}
    </dl>
  );
}

interface FieldProps {
  label: ReactNode;
  /** On a phone, puts the value under the label rather than beside it. */
  wide?: boolean;
  children: ReactNode;
}

export function Field({ label, wide, children }: FieldProps) {
  return (
    <>
      <dt className={clsx("text-muted min-w-28", wide && "max-sm:col-span-2 max-sm:-mb-2")}>{label}</dt>
      <dd className={clsx(wide && "max-sm:col-span-2")}>{children}</dd>
    </>
  );
}

/** The first few of a list that may hold thousands, and the button that shows more. */
export function useFirstFew<Item>(items: Item[], first = FIRST_ITEMS): [Item[], ReactNode] {
  const [shown, setShown] = useState(first);
  const left = items.length - shown;
  const more = left > 0 && (
    <Button variant="quiet" className="-ml-1.5" onClick={() => setShown(shown + MORE_ITEMS)}>
      {left > MORE_ITEMS ? `Show ${MORE_ITEMS} more of ${left.toLocaleString("en-US")}` : `Show ${left} more`}
    </Button>
  );
  return [items.slice(0, shown), more];
}

interface FieldListProps<Item> {
  items: Item[];
  first?: number;
  children: (item: Item) => ReactNode;
}

export function FieldList<Item>({ items, first, children }: FieldListProps<Item>) {
  const [shown, more] = useFirstFew(items, first);
  return (
    <>
      <Fields>{shown.map((item) => children(item))}</Fields>
      {more}
    </>
  );
}
