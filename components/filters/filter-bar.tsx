import type { ReactNode } from "react";
import { Chips } from "./chips";
import { UnknownParameters } from "./unknown-parameters";

interface FilterBarProps {
  search?: ReactNode;
  actions?: ReactNode;
  chips?: ReactNode;
  /** The menus that the page offers. */
  children: ReactNode;
}

/** A page's choice of controls, above the chips of whatever the address holds. */
export function FilterBar({ search, actions, chips = <Chips />, children }: FilterBarProps) {
  return (
    <div className="@container grid grid-cols-1 gap-2 px-4 py-3 sm:px-5">
      <div className="flex flex-wrap items-start gap-2">
        {search}
        <div className="flex flex-wrap gap-1.5 @max-2xl:order-1 @max-2xl:basis-full @max-md:*:grow @max-md:*:gap-1 @max-md:*:px-1.5 @2xl:gap-2">
          {children}
        </div>
        <div className="ml-auto flex items-center gap-2">{actions}</div>
      </div>
      {chips}
      <UnknownParameters />
    </div>
  );
}
