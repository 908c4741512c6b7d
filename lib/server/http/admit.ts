import { DeskError } from "@/lib/model/desk-error";
import type { Viewer } from "@/lib/model/team/viewer";
import type { Desk } from "@/lib/server/desk";
import type { RouteSpec } from "./route-spec";

/** Who is asking, by their token or their session. Throws unless they may use this route. */
export async function admit(desk: Desk, { method, headers }: Request, spec: RouteSpec): Promise<Viewer> {
  const holder = await desk.tokens.holder(headers);
  if (holder) {
    const onlyReads = method === "GET" || method === "HEAD" || spec.tokens === "allowed";
    if (onlyReads && !spec.role && spec.tokens !== "refused") return holder;
    throw new DeskError(
      "read_only",
      "A token can only read, and reaches nothing of people or the audit log.",
    );
  }
  const viewer = await desk.viewer(headers);
  if (!viewer) throw new DeskError("signed_out", "Sign in to use Eventdesk.");
  if (spec.role === "admin" && viewer.role !== spec.role)
    throw new DeskError("admins_only", "Only an admin can do this.");
  return viewer;
}
