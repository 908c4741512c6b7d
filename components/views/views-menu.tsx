import { Bookmark } from "lucide-react";
import { lazy } from "react";
import { Popover } from "@/components/ui/popover";
import type { ViewPage } from "@/lib/events/saved-view";

const ViewsPanel = lazy(() => import("./views-panel"));

export function ViewsMenu({ page }: { page: ViewPage }) {
  const button = (
    <>
      <Bookmark aria-hidden className="@4xl:hidden" />
      <span className="@max-4xl:sr-only">Views</span>
    </>
  );
  return (
    <Popover title="Views" button={button}>
      {(close) => <ViewsPanel page={page} onDone={close} />}
    </Popover>
  );
}
