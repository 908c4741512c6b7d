import { ArrowDown, ArrowUp, Maximize2, X, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Button, buttonClass } from "./button";

interface SheetBarProps {
  /** What is stepped through: "event". */
  noun: string;
  pagePath: string;
  onClose: () => void;
  onPrevious?: () => void;
  onNext?: () => void;
  children: ReactNode;
}

/** The controls at the top of a side sheet. */
export function SheetBar({ noun, pagePath, onClose, onPrevious, onNext, children }: SheetBarProps) {
  return (
    <div className="flex items-start gap-0.5 py-2 pr-3 pl-5">
      {children}
      <Control icon={ArrowUp} label={`Previous ${noun}`} onClick={onPrevious} />
      <Control icon={ArrowDown} label={`Next ${noun}`} onClick={onNext} />
      <Link
        href={pagePath}
        prefetch={false}
        aria-label="Open as a page"
        title="Open as a page"
        className={buttonClass("quiet")}
      >
        <Maximize2 aria-hidden />
      </Link>
      <Control icon={X} label="Close" onClick={onClose} />
    </div>
  );
}

function Control({ icon: Icon, label, onClick }: { icon: LucideIcon; label: string; onClick?: () => void }) {
  return (
    <Button variant="quiet" aria-label={label} title={label} disabled={!onClick} onClick={onClick}>
      <Icon aria-hidden />
    </Button>
  );
}
