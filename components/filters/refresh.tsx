import clsx from "clsx";
import { RefreshCw } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Age } from "@/components/ui/time";

interface RefreshProps {
  updatedAt: string | undefined;
  busy: boolean;
  onRefresh: () => void;
}

export function Refresh({ updatedAt, busy, onRefresh }: RefreshProps) {
  return (
    <>
      {updatedAt && (
        <span className="text-muted text-xs @max-4xl:hidden">
          Updated <Age iso={updatedAt} />
        </span>
      )}
      <Button aria-label="Refresh" title="Refresh" className="w-8 px-0!" onClick={onRefresh}>
        <RefreshCw aria-hidden className={clsx(busy && "motion-safe:animate-spin")} />
      </Button>
    </>
  );
}
