"use client";

import clsx from "clsx";
import { Globe } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { lazy } from "react";
import { UserMenu } from "@/components/access/user-menu";
import { JumpBox } from "@/components/jump/jump-box";
import { AttentionCount } from "@/components/meter-errors/triage/attention";
import { buttonClass } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import type { Theme } from "@/lib/client/preferences";
import { useCatalog } from "@/lib/client/use-catalog";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { withParams } from "@/lib/model/pages/paths";
import { KeyList } from "./key-list";
import { SECTIONS } from "./sections";
import { SyncIndicator } from "./sync-indicator";
import { ThemeSwitch } from "./theme-switch";

const ZonePicker = lazy(() => import("./zone-picker"));

export function Header({ savedTheme }: { savedTheme: Theme }) {
  const pathname = usePathname();
  const { archive } = useCatalog();
  const { zone, linkZone } = useTimeZone();
  return (
    <header className="relative flex h-12 shrink-0 items-center gap-1 border-b px-4 sm:gap-6 sm:px-5">
      <a
        href="#content"
        className={buttonClass("primary", "fixed top-2 left-2 z-40 not-focus:-translate-y-16")}
      >
        Skip to content
      </a>
      <Link
        href={withParams("/events", { tz: linkZone })}
        prefetch={false}
        className="flex items-center gap-2 pt-px text-[15px] font-semibold tracking-tight max-sm:hidden"
      >
        <span aria-hidden className="bg-accent-solid size-3 rotate-45 rounded-[3px]" />
        <span className="max-md:sr-only">Eventdesk</span>
      </Link>
      <nav aria-label="Main" className="flex h-full gap-3 sm:gap-5">
        {SECTIONS.map(({ path, label }) => (
          <Link
            key={path}
            href={withParams(path, { tz: linkZone })}
            prefetch={false}
            aria-current={pathname.startsWith(path) ? "page" : undefined}
            className={clsx(
              "text-muted hover:text-ink aria-[current]:text-ink aria-[current]:border-b-accent -mb-px flex items-center border-y-2 border-transparent text-sm font-medium whitespace-nowrap",
              // On a phone the sync indicator is the only link to the status page, to save room.
              archive && path === "/status" && "max-sm:hidden",
            )}
          >
            {label}
            {path === "/meter-errors" && <AttentionCount />}
          </Link>
        ))}
      </nav>
      <div className="-mr-2.5 ml-auto flex min-w-0 items-center max-sm:[&_.lucide-chevron-down]:hidden sm:-mr-1.5 sm:gap-1">
        <JumpBox />
        {archive && <SyncIndicator />}
        {/* Where a phone is short of room, the zone's name is what gives way. */}
        <div className="flex max-sm:min-w-0 max-sm:*:min-w-0 max-sm:*:shrink max-sm:*:px-1">
          <Popover
            title="Time zone"
            variant="quiet"
            button={
              <>
                <Globe aria-hidden className="max-sm:hidden" />
                <span className="sr-only">Time zone: </span>
                <span className="max-xl:hidden">{zone}</span>
                <span className="max-w-10 truncate sm:max-w-24 xl:hidden">
                  {zone.replace(/.*\//, "").replaceAll("_", " ")}
                </span>
              </>
            }
          >
            {(close) => <ZonePicker onDone={close} />}
          </Popover>
        </div>
        <ThemeSwitch savedTheme={savedTheme} />
        <UserMenu />
      </div>
      <KeyList />
    </header>
  );
}
