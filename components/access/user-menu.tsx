import { CircleUserRound } from "lucide-react";
import { lazy } from "react";
import { Popover } from "@/components/ui/popover";
import { useViewer } from "@/lib/client/use-viewer";

const UserPanel = lazy(() => import("./user-panel"));

export function UserMenu() {
  const { viewer, signIn } = useViewer();
  if (!signIn) return null;
  return (
    <div className="flex max-sm:[&_.lucide-chevron-down]:hidden">
      <Popover
        title="Your account"
        variant="quiet"
        button={
          <>
            <CircleUserRound aria-hidden />
            <span className="sr-only">Account: </span>
            <span className="max-w-40 truncate max-lg:sr-only">{viewer.name}</span>
          </>
        }
      >
        {(close) => <UserPanel viewer={viewer} onDone={close} />}
      </Popover>
    </div>
  );
}
