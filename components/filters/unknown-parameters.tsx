import { useSearchParams } from "next/navigation";
import { Notice } from "@/components/ui/notice";
import { VIEW_NAMES } from "@/lib/client/url/view-params";
import { useCatalog } from "@/lib/client/use-catalog";
import { unknownParameterWarnings } from "@/lib/model/search/unknown-parameters";

/** Tells of a mistyped filter in the address. The API cannot, since a page sends it only the names that it knows. */
export function UnknownParameters({ className }: { className?: string }) {
  const warnings = unknownParameterWarnings(useSearchParams(), VIEW_NAMES, useCatalog().textRules);
  if (warnings.length === 0) return null;
  return (
    <Notice className={className}>
      <p className="font-medium">Part of this link was not understood, so you may see more than was meant.</p>
      {warnings.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  );
}
