import Link from "next/link";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { EventListState } from "@/lib/client/api/use-event-list";
import { isCatchingUp, mayOmitEvents } from "@/lib/client/api/warnings";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { withParams } from "@/lib/model/pages/paths";

const USUAL = { title: "Some events may be missing.", remedy: "retry" };
const BY_CODE = new Map([
  ["gap", { title: "Part of this time is missing.", remedy: "status" }],
  ["stale", { title: "The newest events may be missing.", remedy: "status" }],
  ["before_archive", { title: "This time is before the archive began.", remedy: "status" }],
  ["backfilling", { title: "Older events may be missing.", remedy: "status" }],
  ["rebuilding", { title: "Stored events are being updated.", remedy: null }],
  ["unknown_parameter", { title: "Part of this link was ignored.", remedy: null }],
  ["links_capped", { title: USUAL.title, remedy: null }],
  ["payment_unchecked", { title: "A later payment may not be shown.", remedy: null }],
]);

export function ListWarnings({ list: { warnings, restart } }: { list: EventListState }) {
  const { linkZone } = useTimeZone();
  if (warnings.length === 0) return null;
  const kinds = warnings.map(({ code }) => BY_CODE.get(code) ?? USUAL);
  const [title, otherTitle] = new Set(kinds.map((kind) => kind.title));
  const remedies = kinds.map(({ remedy }) => remedy);
  const action = remedies.includes("retry") ? (
    <Button onClick={restart}>Try again</Button>
  ) : (
    remedies.includes("status") && (
      <Link href={withParams("/status", { tz: linkZone })} prefetch={false} className={buttonClass()}>
        See status
      </Link>
    )
  );
  const [first, ...others] = new Set(warnings.map(({ message }) => message));
  const isFault = warnings.some((warning) => mayOmitEvents(warning) && !isCatchingUp(warning));
  return (
    <Notice tone={isFault ? "attention" : "neutral"} className="mx-4 mb-3 sm:mx-5" action={action}>
      <p className="font-medium">{otherTitle ? USUAL.title : title}</p>
      <p>{first}</p>
      {others.length > 0 && (
        <details>
          <summary className="w-fit cursor-pointer py-0.5">{others.length} more</summary>
          <div tabIndex={0} className="max-h-[30dvh] space-y-1 overflow-y-auto">
            {others.map((message) => (
              <p key={message}>{message}</p>
            ))}
          </div>
        </details>
      )}
    </Notice>
  );
}
