import { headers } from "next/headers";
import { redirect, unstable_rethrow } from "next/navigation";
import { cache } from "react";
import { PAGE_PATH_HEADER, returnPath, signInPath } from "@/lib/model/pages/return-path";
import type { Viewer } from "@/lib/model/team/viewer";
import { RULES } from "@/lib/providers/registry";
import { getDesk, type Desk } from "@/lib/server/desk";
import { reportFault } from "@/lib/server/faults";

export interface Visit {
  desk: Desk;
  viewer: Viewer;
}

/** Null for someone who is signed out. The layout and the page share one check. */
export const currentVisit = cache(async (): Promise<Visit | null> => {
  // Headers first: that tells a build that the page is not static, before a database is opened.
  const sent = await headers();
  const desk = await getDesk();
  const viewer = await desk.viewer(sent);
  return viewer && { desk, viewer };
});

/** The same for the layout, where an error would leave a bare page. It gives the words for one instead. */
export function visitOrFailure(): Promise<{ visit: Visit | null; failure: string | null }> {
  return currentVisit().then(
    (visit) => ({ visit, failure: null }),
    (error: unknown) => {
      unstable_rethrow(error);
      return { visit: null, failure: reportFault(error, "page").message };
    },
  );
}

/** Where to go after signing in. It needs no desk, since whoever asks is signed out. */
export function safeReturnPath(asked: unknown): string {
  return returnPath(asked, RULES.text);
}

/** Every page starts here, and has no other way to the desk. A layout's check would be skipped on navigation. */
export async function requirePage(): Promise<Visit> {
  return (
    (await currentVisit()) ?? redirect(signInPath(safeReturnPath((await headers()).get(PAGE_PATH_HEADER))))
  );
}

/** The layout and the page share one reading. Without it, the browser asks and shows what is wrong. */
export const currentStatus = cache(async (desk: Desk) =>
  desk.archive ? desk.status().catch(() => undefined) : undefined,
);

/** All that the sign-in page may know. */
export async function signInChoices(): Promise<{ sso: boolean; nobodyYet: boolean }> {
  const { signIn, people } = await getDesk();
  const sso = Boolean(signIn?.sso);
  return { sso, nobodyYet: (await people.list()).length === 0 };
}
