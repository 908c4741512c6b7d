import { ArrowUp } from "lucide-react";
import { Button } from "@/components/ui/button";

/** It floats over the top of a list, so that offering new events moves nothing. */
export function NewEventsButton({ onClick }: { onClick: (() => void) | undefined }) {
  return (
    <div aria-live="polite" className="sticky top-0 z-3">
      {onClick && (
        <Button
          variant="primary"
          className="absolute top-px left-1/2 -translate-x-1/2 rounded-full! shadow-md"
          onClick={onClick}
        >
          <ArrowUp aria-hidden /> Show new events
        </Button>
      )}
    </div>
  );
}
