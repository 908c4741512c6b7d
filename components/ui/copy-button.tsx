"use client";

import { Check, TriangleAlert } from "lucide-react";
import { useEffect, useState, type ComponentProps } from "react";
import { copyText } from "@/lib/client/clipboard";
import { Button } from "./button";

const SHOW_COPIED_MS = 1500;

interface CopyButtonProps extends Omit<ComponentProps<typeof Button>, "onClick"> {
  /** Called on the click, since the text may be large or need the page's address. */
  text: () => string;
}

export function CopyButton({ text, children, ...props }: CopyButtonProps) {
  const [outcome, setOutcome] = useState<{ copied: boolean } | null>(null);
  useEffect(() => {
    if (!outcome?.copied) return;
    const timer = setTimeout(() => setOutcome(null), SHOW_COPIED_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  const failed = outcome?.copied === false;
  return (
    <>
      <Button
        {...props}
        onClick={async () => setOutcome({ copied: await copyText(text()) })}
        onBlur={() => failed && setOutcome(null)}
      >
        {failed ? (
          <>
            <TriangleAlert aria-hidden /> Could not copy
          </>
        ) : (
          // The label keeps its place under the tick, so that nothing around it moves.
          <span className="grid place-items-center *:col-start-1 *:row-start-1">
            <span className={outcome ? "opacity-0" : undefined}>{children}</span>
            {outcome && <Check aria-hidden />}
          </span>
        )}
      </Button>
      <span aria-live="polite" className="sr-only">
        {outcome &&
          (failed ? "The browser refused to copy. Select the text and copy it yourself." : "Copied")}
      </span>
    </>
  );
}
