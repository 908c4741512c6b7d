import { ArrowUpRight } from "lucide-react";
import type { ComponentProps } from "react";

/** A link to another site, in a new tab. */
export function ExternalLink({ children, ...props }: ComponentProps<"a">) {
  return (
    <a target="_blank" rel="noreferrer" {...props}>
      {children}
      <ArrowUpRight aria-hidden className="inline size-3.5 shrink-0" />
    </a>
  );
}
