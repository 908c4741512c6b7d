import { useEffect, useRef, type ReactNode } from "react";

/** What is open: beside a table on a wide screen, over it on a narrow one. It takes the focus as it appears. */
export function SideSheet({ label, children }: { label: string; children: ReactNode }) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => box.current?.focus(), []);
  return (
    <aside
      ref={box}
      tabIndex={-1}
      aria-label={label}
      className="bg-surface flex min-h-0 shrink-0 flex-col outline-none max-lg:absolute max-lg:inset-0 lg:w-[clamp(26rem,37vw,44rem)] lg:border-l"
    >
      {children}
    </aside>
  );
}
