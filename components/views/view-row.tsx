import { Bell, BellRing, Pencil, Trash2 } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { FieldProblem } from "@/components/ui/form-fields";
import { useView } from "@/lib/client/url/use-view";
import { viewPath } from "@/lib/client/url/view-link";
import type { SavedView, ViewPage } from "@/lib/model/team/saved-view";
import { NameForm } from "./name-form";
import { useViewChange } from "./use-saved-views";

const PAGE_LABELS: Record<ViewPage, string> = { events: "Events", "meter-errors": "Meter errors" };

interface ViewRowProps {
  view: SavedView;
  /** The page that the menu is on. */
  page: ViewPage;
  onOpen: () => void;
  onEdited: () => void;
}

export function ViewRow({ view, page, onOpen, onEdited }: ViewRowProps) {
  const { zone } = useView();
  const [doing, setDoing] = useState<"rename" | "delete" | null>(null);
  const rename = useViewChange("PATCH", view.id);
  const alerts = useViewChange("PATCH", view.id);
  const remove = useViewChange("DELETE", view.id);
  function finish() {
    setDoing(null);
    rename.reset();
    remove.reset();
    onEdited();
  }

  if (doing === "rename") {
    return (
      <li className="p-2">
        <NameForm
          label="New name"
          initial={view.name}
          change={rename}
          onSave={(name) => rename.mutate({ name }, { onSuccess: finish })}
          onCancel={finish}
        />
      </li>
    );
  }
  if (doing === "delete") {
    return (
      <li className="space-y-2 p-2">
        <p className="wrap-anywhere">Delete “{view.name}” for everyone?</p>
        <FieldProblem>{remove.error?.message}</FieldProblem>
        <div className="flex gap-2">
          <Button
            variant="primary"
            onClick={() => remove.isPending || remove.mutate(undefined, { onSuccess: onEdited })}
          >
            Delete
          </Button>
          <Button autoFocus onClick={finish}>
            Cancel
          </Button>
        </div>
      </li>
    );
  }
  return (
    <li className="flex flex-wrap items-center">
      <Link
        href={viewPath(view, zone)}
        prefetch={false}
        onClick={onOpen}
        className="hover:bg-fill min-w-0 flex-1 rounded-md px-2 py-1.5 wrap-anywhere -outline-offset-2"
      >
        {view.name}
        {view.id !== null && view.page !== page && (
          <span className="text-muted text-xs"> · {PAGE_LABELS[view.page]}</span>
        )}
      </Link>
      {view.id !== null && (
        <>
          {view.page === "events" && (
            <Button
              variant="quiet"
              aria-label={`Send new matches of ${view.name} to the team's chat`}
              aria-pressed={view.alerts === true}
              title={
                view.alerts ? "New matches go to the team's chat" : "Send new matches to the team's chat"
              }
              onClick={() => alerts.isPending || alerts.mutate({ alerts: !view.alerts })}
            >
              {view.alerts ? <BellRing aria-hidden className="text-accent" /> : <Bell aria-hidden />}
            </Button>
          )}
          <Button variant="quiet" aria-label={`Rename ${view.name}`} onClick={() => setDoing("rename")}>
            <Pencil aria-hidden />
          </Button>
          <Button variant="quiet" aria-label={`Delete ${view.name}`} onClick={() => setDoing("delete")}>
            <Trash2 aria-hidden />
          </Button>
        </>
      )}
      {alerts.error && (
        <div className="w-full px-2 pb-1.5">
          <FieldProblem>{alerts.error.message}</FieldProblem>
        </div>
      )}
    </li>
  );
}
