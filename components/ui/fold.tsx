import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useState, type MouseEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";

export function FoldMark({ isOpen }: { isOpen: boolean }) {
  return <ChevronRight aria-hidden className={clsx("inline size-3.5 shrink-0", isOpen && "rotate-90")} />;
}

interface FoldProps {
  label: ReactNode;
  startsOpen?: boolean;
  /** For the button. */
  className?: string;
  children: ReactNode;
}

/** A line that unfolds. What it holds is not drawn, and so fetches nothing, until then. */
export function Fold({ label, startsOpen = false, className, children }: FoldProps) {
  const [isOpen, setOpen] = useState(startsOpen);
  function toggle({ currentTarget }: MouseEvent<HTMLButtonElement>) {
    flushSync(() => setOpen(!isOpen));
    // Near the foot of the screen it would otherwise unfold out of sight.
    if (!isOpen) currentTarget.parentElement?.scrollIntoView({ block: "nearest" });
  }
  return (
    <>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={toggle}
        className={clsx("flex w-full items-start gap-1 text-left", className)}
      >
        <span className="text-muted -ml-1 flex h-lh items-center">
          <FoldMark isOpen={isOpen} />
        </span>
        {label}
      </button>
      {isOpen && children}
    </>
  );
}
