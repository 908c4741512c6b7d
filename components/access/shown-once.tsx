import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";

interface ShownOnceProps {
  label: string;
  secret: string;
  copyLabel: string;
  children: ReactNode;
}

/** A secret that has just been made, ready to copy. */
export function ShownOnce({ label, secret, copyLabel, children }: ShownOnceProps) {
  return (
    <Notice tone="success">
      {children}
      <div className="text-ink mt-2 mb-1 flex gap-2">
        <input
          aria-label={label}
          value={secret}
          readOnly
          autoFocus
          onFocus={(event) => event.target.select()}
          className="field flex-1 font-mono"
        />
        <CopyButton text={() => secret}>{copyLabel}</CopyButton>
      </div>
    </Notice>
  );
}
