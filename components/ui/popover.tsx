import { ChevronDown, type LucideIcon } from "lucide-react";
import { lazy, Suspense, useRef, useState, type ReactNode } from "react";
import { Button, type ButtonVariant } from "./button";

const loadPanel = () => import("./popover-panel");
const PopoverPanel = lazy(loadPanel);

interface PopoverProps {
  /** Names the panel for screen readers. */
  title: string;
  /** What the button says, if not the title. */
  button?: ReactNode;
  /** Stands for those words in a narrow toolbar. */
  icon?: LucideIcon;
  variant?: ButtonVariant;
  /** May be lazy: the panel appears once it has loaded. */
  children: (close: () => void) => ReactNode;
}

/** A button that opens a panel. The panel's code is fetched only when someone reaches for it. */
export function Popover({ title, button = title, icon: Icon, variant, children }: PopoverProps) {
  const trigger = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <Button
        ref={trigger}
        variant={variant}
        title={Icon && title}
        aria-haspopup="dialog"
        aria-expanded={open}
        onPointerEnter={loadPanel}
        onClick={() => setOpen(!open)}
      >
        {Icon && <Icon aria-hidden className="@4xl:hidden" />}
        {Icon ? <span className="@max-4xl:sr-only">{button}</span> : button}
        <ChevronDown aria-hidden className="-mr-0.5 opacity-60" />
      </Button>
      {open && (
        <Suspense>
          <PopoverPanel title={title} trigger={trigger} onClose={close}>
            {children(close)}
          </PopoverPanel>
        </Suspense>
      )}
    </>
  );
}
