import { Time } from "@/components/ui/time";
import type { PasswordLink } from "@/lib/model/team/viewer";
import { ShownOnce } from "./shown-once";

export function LinkNotice({ link: { email, url, expires } }: { link: PasswordLink }) {
  return (
    <ShownOnce label="Password link" secret={url} copyLabel="Copy link">
      Send this link to {email} alone. It sets their password, works once until <Time iso={expires} />, and is
      not shown again.
    </ShownOnce>
  );
}
