import type { ReactNode } from "react";

interface CardProps {
  title: string;
  badge?: ReactNode;
  aside: ReactNode;
  children: ReactNode;
}

export function Card({ title, badge, aside, children }: CardProps) {
  return (
    <section aria-label={title} className="rounded-lg border">
      <div className="bg-subtle flex flex-wrap items-center gap-x-2 gap-y-1 rounded-t-lg border-b px-4 py-2.5">
        <h2 className="font-semibold wrap-anywhere">{title}</h2>
        {badge}
        <p className="text-muted ml-auto flex items-center gap-1.5 text-sm tabular-nums">{aside}</p>
      </div>
      <div className="space-y-4 p-4">{children}</div>
    </section>
  );
}
