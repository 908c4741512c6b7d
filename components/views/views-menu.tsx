import { Bookmark } from "lucide-react";
import { lazy } from "react";
import { Popover } from "@/components/ui/popover";
import type { ViewPage } from "@/lib/model/team/saved-view";

const ViewsPanel = lazy(() => import("./views-panel"));

export function ViewsMenu({ page }: { page: ViewPage }) {
  return (
    <Popover title="Views" icon={Bookmark}>
      {(close) => <ViewsPanel page={page} onDone={close} />}
    </Popover>
  );
}
