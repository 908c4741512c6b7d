import { useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { shareableUrl } from "@/lib/client/clipboard";
import { useView } from "@/lib/client/url/use-view";
import { pinnedQuery } from "@/lib/client/url/view-link";
import { useViewer } from "@/lib/client/use-viewer";
import type { ViewPage } from "@/lib/model/team/saved-view";
import { NameForm } from "./name-form";
import { useSavedViews, useViewChange } from "./use-saved-views";
import { ViewRow } from "./view-row";

export default function ViewsPanel({ page, onDone }: { page: ViewPage; onDone: () => void }) {
  const { data: views, error, refetch } = useSavedViews();
  const panel = useRef<HTMLDivElement>(null);
  const groups = [
    { title: "Built in", own: views?.filter(({ id }) => id === null) },
    { title: "Saved by the team", own: views?.filter(({ id }) => id !== null) },
  ];
  // Moves the focus back, since closing a form removes the focused element.
  const keepFocus = () => panel.current?.focus({ preventScroll: true });
  return (
    <div ref={panel} tabIndex={-1} className="w-80 max-w-full outline-none">
      <div className="max-h-96 overflow-y-auto p-1">
        {error && (
          <Notice tone="failure" action={<Button onClick={() => refetch()}>Try again</Button>}>
            Views could not be loaded. {error.message}
          </Notice>
        )}
        {!views && !error && <Skeleton className="m-2 h-40" />}
        {groups.map(
          ({ title, own = [] }) =>
            own.length > 0 && (
              <div key={title}>
                <p className="text-muted px-2 pt-2 pb-1 text-xs font-medium">{title}</p>
                <ul aria-label={title}>
                  {own.map((view) => (
                    <ViewRow
                      key={view.id ?? view.name}
                      {...{ view, page }}
                      onOpen={onDone}
                      onEdited={keepFocus}
                    />
                  ))}
                </ul>
              </div>
            ),
        )}
      </div>
      <ThisView page={page} onEdited={keepFocus} />
    </div>
  );
}

function ThisView({ page, onEdited }: { page: ViewPage; onEdited: () => void }) {
  const { params, zone } = useView();
  const { viewer } = useViewer();
  const save = useViewChange("POST");
  const [naming, setNaming] = useState(false);
  const stopNaming = () => {
    setNaming(false);
    onEdited();
  };
  return (
    <div className="space-y-2 border-t p-3">
      {naming ? (
        <NameForm
          label="Name this view"
          change={save}
          onSave={(name) => save.mutate({ name, page, query: String(params) }, { onSuccess: stopNaming })}
          onCancel={stopNaming}
        />
      ) : (
        <div className="flex gap-2">
          <Button
            onClick={() => {
              save.reset();
              setNaming(true);
            }}
          >
            Save this view
          </Button>
          <CopyButton text={() => shareableUrl(`/${page}?${pinnedQuery(params, zone, viewer, Date.now())}`)}>
            Copy link
          </CopyButton>
        </div>
      )}
      <p role="status" className="text-muted text-xs wrap-anywhere">
        {save.data
          ? `Saved “${save.data.name}” for the team.`
          : "In a saved view, times such as “today” keep moving. A link pins them to what you see now."}
      </p>
    </div>
  );
}
