"use client";

import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import { Chips } from "@/components/filters/chips";
import { TimeMenu } from "@/components/filters/filter-menus";
import { RefreshScan } from "@/components/meter-errors/scan-state";
import { usePeriod, useProblem } from "@/components/meter-errors/use-meter-errors";
import { buttonClass } from "@/components/ui/button";
import { ProblemKind } from "./problem-heading";
import { ProblemView } from "./problem-view";

export function ProblemPage({ id }: { id: string }) {
  return (
    <>
      <div className="@container space-y-2 border-b px-5 py-3">
        <div className="flex items-center gap-2">
          <Link href={usePeriod().link("/meter-errors")} prefetch={false} className={buttonClass()}>
            <ArrowLeft aria-hidden /> All problems
          </Link>
          <TimeMenu />
          <span className="flex-1" />
          <RefreshScan scan={useProblem(id)} />
        </div>
        <Chips />
      </div>
      <ProblemView id={id} as="h1">
        <div className="px-5 pt-3 pb-2">
          <ProblemKind id={id} />
        </div>
      </ProblemView>
    </>
  );
}
