import { CircleHelp } from "lucide-react";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { objectPath, withParams } from "@/lib/model/pages/paths";

/** For a link with a space before an email, which may have been a plus. The address with the plus was not found. */
export function EmailChoice({ withPlus, tz }: { withPlus: string; tz: string | undefined }) {
  const shorter = withPlus.slice(withPlus.indexOf("+") + 1);
  const links = [withPlus, shorter].map((id) => (
    <a key={id} href={withParams(objectPath({ id }), { tz })} className={buttonClass("plain", "max-w-80")}>
      <span className="truncate">{id}</span>
    </a>
  ));
  return (
    <EmptyState icon={CircleHelp} title="Which email did you mean?" action={links}>
      No event was found for {withPlus}. The link can also be read as {shorter}, who may be someone else.
      Check the email in the ticket.
    </EmptyState>
  );
}
