import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { PasswordLink } from "@/lib/model/team/viewer";

export function LinkNotice({ link: { email, url, expires } }: { link: PasswordLink }) {
  return (
    <Notice tone="success">
      Send this link to {email} alone. It sets their password, works once until <Time iso={expires} />, and is
      not shown again.
      <div className="text-ink mt-2 mb-1 flex gap-2">
        <input
          aria-label="Password link"
          value={url}
          readOnly
          autoFocus
          onFocus={(event) => event.target.select()}
          className="field flex-1 font-mono"
        />
        <CopyButton text={() => url}>Copy link</CopyButton>
      </div>
    </Notice>
  );
}
