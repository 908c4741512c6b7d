import clsx from "clsx";
import { ListFilter } from "lucide-react";
import { lazy, Suspense, useRef, useState } from "react";
import type { PickableValue } from "./pickable-value";

const ValueMenu = lazy(() => import("./value-menu"));

interface ValueButtonProps {
  of: PickableValue | null;
  className?: string;
  tabIndex?: number;
}

/** A small button beside a value, which offers to keep it, leave it out, or show its field as a column. */
export function ValueButton({ of, className, tabIndex }: ValueButtonProps) {
  const trigger = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  if (!of) return null;
  return (
    // A click here or in the menu is not one on the row or line around it.
    <span
      className="contents"
      onClick={(event) => event.stopPropagation()}
      onKeyDown={(event) => isOpen && event.stopPropagation()}
    >
      <button
        ref={trigger}
        type="button"
        title="Narrow by this value"
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        tabIndex={tabIndex}
        onClick={() => setOpen(!isOpen)}
        className={clsx(
          "text-muted hover:bg-fill hover:text-ink inline-grid size-6 shrink-0 place-items-center rounded align-middle",
          className,
        )}
      >
        <ListFilter aria-hidden className="size-3.5" />
      </button>
      {isOpen && (
        <Suspense>
          <ValueMenu of={of} trigger={trigger} onClose={() => setOpen(false)} />
        </Suspense>
      )}
    </span>
  );
}
