import type { ReactNode } from "react";

/** The frame of a page for someone who is not signed in yet. */
export function SignInLayout({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="mx-auto grid w-full max-w-sm grid-cols-1 gap-5 px-5 pt-[14vh] pb-10">
      <p className="flex items-center gap-2 text-[15px] font-semibold tracking-tight">
        <span aria-hidden className="bg-accent-solid size-3 rotate-45 rounded-[3px]" />
        Eventdesk
      </p>
      <h1 className="text-xl font-semibold">{title}</h1>
      {children}
    </div>
  );
}
