import { useEffect } from "react";

/** Names the browser tab after what has loaded, in place of the id that the server knew. */
export function usePageTitle(title: string | undefined): void {
  useEffect(() => {
    if (title) document.title = `${title} · Eventdesk`;
  }, [title]);
}
