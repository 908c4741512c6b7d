import { createContext, use } from "react";
import { LOCAL_VIEWER, type Viewer } from "@/lib/model/team/viewer";

export const ViewerContext = createContext(LOCAL_VIEWER);

/** `signIn` is whether sign-in is on. */
export function useViewer(): { viewer: Viewer; signIn: boolean } {
  const viewer = use(ViewerContext);
  return { viewer, signIn: viewer.id !== null };
}
