import Link from "next/link";
import { useEffect, useRef } from "react";
import { buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { useFirstFew } from "@/components/ui/section";
import { shareableUrl } from "@/lib/client/clipboard";
import { useView } from "@/lib/client/url/use-view";
import type { EventDetail } from "@/lib/model/events/event";
import { problemId, problemKey } from "@/lib/model/meter-errors/problem-id";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { ErrorType } from "@/lib/model/meter-errors/report";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { samplesText, shareText } from "@/lib/model/meter-errors/wording/count-text";
import { eventPath, withParams } from "@/lib/model/pages/paths";
import { cleanValue } from "@/lib/model/text/typed-input";
import { LinkedMessage } from "./object-links";
import { SampleIdentifier } from "./sample-identifier";

interface ReportErrorTypeProps {
  event: EventDetail;
  meterId: string | null;
  type: ErrorType;
  /** The total that its percentage is worked out from. */
  total: number;
}

export function ReportErrorType({ event, meterId, type, total }: ReportErrorTypeProps) {
  const { code, count } = type;
  const { params, linkZone } = useView();
  const [samples, more] = useFirstFew(type.samples);
  const path = eventPath(event, { error_type: code, tz: linkZone });
  const marked = cleanValue(params.get("error_type") ?? "") === code;
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    if (marked) box.current?.scrollIntoView({ block: "nearest" });
  }, [marked]);

  return (
    <article
      ref={box}
      aria-label={codeTitle(code)}
      aria-current={marked || undefined}
      className="aria-[current]:border-accent aria-[current]:ring-accent scroll-my-4 rounded-md border text-sm wrap-anywhere aria-[current]:ring-1"
    >
      <div className="bg-subtle rounded-t-md px-3 pt-2 pb-1">
        <div className="flex items-baseline justify-between gap-3">
          <h3 className="font-medium">
            <Link href={path} prefetch={false} scroll={false} className="hover:underline">
              {codeTitle(code)}
            </Link>
          </h3>
          <p className="text-muted shrink-0 tabular-nums">
            {count === null ? (
              "Count not given"
            ) : (
              <>
                <span className="text-ink font-semibold">{count.toLocaleString("en-US")}</span> ·{" "}
                {shareText(count, total)}
              </>
            )}
          </p>
        </div>
        <code className="text-muted text-xs">{code}</code>
        {count !== null && count > 0 && (
          <div aria-hidden className="bg-line mt-1.5 h-1 rounded-full">
            <div
              className="bg-failure-solid h-full min-w-1 rounded-full"
              style={{ width: `${(100 * count) / total}%` }}
            />
          </div>
        )}
        <div className="mt-1 -mr-1.5 flex flex-wrap items-center">
          <p className="text-muted flex-1 text-xs whitespace-nowrap">{samplesText(type)}</p>
          <CopyButton
            variant="quiet"
            aria-label="Copy link to this error type"
            text={() => shareableUrl(path)}
          >
            Copy link
          </CopyButton>
          <Link
            href={withParams(problemPath(problemId(problemKey(event, meterId, code))), { tz: linkZone })}
            prefetch={false}
            className={buttonClass("quiet", "text-accent!")}
          >
            Cause and fix
          </Link>
        </div>
      </div>
      <ul>
        {samples.map((sample, index) => (
          <li key={index} className="border-t px-3 py-2">
            <p>
              <LinkedMessage message={sample.message} scope={event} />
            </p>
            <SampleIdentifier sample={sample} />
          </li>
        ))}
      </ul>
      {more && <div className="border-t px-3 py-0.5">{more}</div>}
    </article>
  );
}
