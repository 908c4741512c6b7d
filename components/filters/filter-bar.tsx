import type { ReactNode } from "react";
import { Chips } from "./chips";

/** A page's choice of controls, above the chips of whatever the address holds. */
export function FilterBar({ actions, children }: { actions?: ReactNode; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-2 px-4 py-3 sm:px-5">
      <div className="flex flex-wrap items-center gap-x-1.5 gap-y-2 sm:gap-x-2">
        {children}
        <div className="ml-auto flex items-center gap-2">{actions}</div>
      </div>
      <Chips />
    </div>
  );
}
