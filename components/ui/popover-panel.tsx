import { Anchor, Content, Root } from "radix-ui/popover";
import type { ReactNode, RefObject } from "react";

interface PopoverPanelProps {
  title: string;
  trigger: RefObject<HTMLButtonElement | null>;
  onClose: () => void;
  children: ReactNode;
}

export default function PopoverPanel({ title, trigger, onClose, children }: PopoverPanelProps) {
  return (
    <Root open onOpenChange={onClose}>
      <Anchor virtualRef={trigger as RefObject<HTMLButtonElement>} />
      <Content
        aria-label={title}
        align="start"
        sideOffset={6}
        collisionPadding={8}
        // The button is not Radix's own trigger, so its clicks and its focus are handled here.
        onInteractOutside={(event) =>
          trigger.current?.contains(event.target as Node) && event.preventDefault()
        }
        onCloseAutoFocus={() => document.activeElement === document.body && trigger.current?.focus()}
        onEscapeKeyDown={(event) => event.isComposing && event.preventDefault()}
        className="bg-raised border-line-strong z-30 max-h-(--radix-popover-content-available-height) max-w-[calc(100vw-1rem)] overflow-y-auto rounded-lg border text-sm shadow-[0_8px_30px_rgb(0_0_0/0.14)] outline-none"
      >
        {children}
      </Content>
    </Root>
  );
}
