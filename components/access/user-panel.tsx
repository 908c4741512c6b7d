import Link from "next/link";
import { ADMIN_PAGES } from "@/components/shell/sections";
import { FieldProblem } from "@/components/ui/form-fields";
import { SIGN_IN_PAGE } from "@/lib/model/pages/return-path";
import type { Viewer } from "@/lib/model/team/viewer";
import { capitalize } from "@/lib/model/text/plain-words";
import { useSessionChange } from "./use-access";

const ITEM = "hover:bg-fill rounded-md px-2.5 py-1.5 text-left -outline-offset-2";

export default function UserPanel({ viewer, onDone }: { viewer: Viewer; onDone(): void }) {
  const signOut = useSessionChange("sign-out", () => SIGN_IN_PAGE);
  return (
    // Radix skips links when it places the focus, which would land it on "Sign out".
    <div tabIndex={0} className="grid w-56 grid-cols-1 p-1 outline-none">
      <div className="mb-1 border-b px-2.5 pt-1.5 pb-2">
        <p className="font-medium wrap-anywhere">{viewer.name}</p>
        <p className="text-muted text-xs">{capitalize(viewer.role)}</p>
      </div>
      {viewer.role === "admin" &&
        ADMIN_PAGES.map(({ path, label }) => (
          <Link key={path} href={path} prefetch={false} className={ITEM} onClick={onDone}>
            {label}
          </Link>
        ))}
      <button type="button" className={ITEM} onClick={() => signOut.mutate({})}>
        Sign out
      </button>
      <FieldProblem>{signOut.error?.message}</FieldProblem>
    </div>
  );
}
