import Link from "next/link";
import type { ReactNode } from "react";
import { useReferencePath } from "@/components/objects/use-reference-path";
import type { Scope } from "@/lib/model/links/link";
import type { Summary } from "@/lib/model/summary/summary";
import type { Differences } from "./origin";

export interface ListProps {
  summary: Summary;
  differences: Differences;
  /** What the page is about, which needs no link. */
  subjectId?: string;
}

/** The first line of a payment, a plan or an invoice. Its right end drops to a line of its own before anything is cut. */
export function ItemLine({ end, children }: { end: ReactNode; children: ReactNode }) {
  return (
    <span className="flex flex-wrap items-baseline justify-between gap-x-3 gap-y-0.5">
      <span className="flex min-w-0 flex-wrap items-baseline gap-x-1.5 gap-y-1">{children}</span>
      {end}
    </span>
  );
}

export function ItemNote({ children }: { children: ReactNode }) {
  return <span className="text-muted mt-0.5 block text-xs/5">{children}</span>;
}

interface ItemLinkProps {
  scope: Pick<Scope, "account" | "context">;
  id: string;
  type: string;
  subjectId: string | undefined;
  /** Among other words, where colour alone would not mark it as a link. */
  inText?: boolean;
  children: ReactNode;
}

export function ItemLink({ scope, id, type, subjectId, inText, children }: ItemLinkProps) {
  const pathTo = useReferencePath(scope);
  if (id === subjectId) return <span className={inText ? undefined : "font-medium"}>{children}</span>;
  return (
    <Link
      href={pathTo({ id, type })}
      prefetch={false}
      className={
        inText ? "hover:text-accent decoration-line-strong underline underline-offset-2" : "link font-medium"
      }
    >
      {children}
    </Link>
  );
}

/** Those parts that there are, with a dot between. */
export function Dotted({ parts }: { parts: ReactNode[] }) {
  return parts.filter(Boolean).map((part, index) => (
    <span key={index}>
      {index > 0 && " · "}
      {part}
    </span>
  ));
}
