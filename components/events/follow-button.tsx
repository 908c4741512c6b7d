import { Pause, Play, Radio } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Follow } from "./use-follow";

export function FollowButton({ follow: { on, paused, toggle } }: { follow: Follow }) {
  const Icon = paused ? Pause : on ? Radio : Play;
  return (
    <Button
      variant={on ? "active" : "plain"}
      aria-pressed={on}
      title="Bring in new events every few seconds"
      onClick={toggle}
    >
      <Icon aria-hidden /> <span className="@max-[52rem]:sr-only">Follow</span>
    </Button>
  );
}

/** Says that following is paused or failing. It floats over the list, so that no row moves. */
export function FollowNotice({ follow: { paused, error } }: { follow: Follow }) {
  if (!paused && !error) return null;
  return (
    <Notice
      tone={paused ? "neutral" : "failure"}
      className="absolute bottom-4 left-4 z-10 mr-4 max-w-lg shadow-md"
    >
      {paused
        ? "Following is paused while you are away. Move the mouse or press a key to go on."
        : `New events could not be loaded. ${error?.message} Eventdesk keeps trying.`}
    </Notice>
  );
}
