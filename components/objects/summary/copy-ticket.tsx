import type { ButtonVariant } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { shareableUrl } from "@/lib/client/clipboard";
import { useCatalog } from "@/lib/client/use-catalog";
import { useNowMs } from "@/lib/client/use-now";
import { useTimeZone } from "@/lib/client/use-time-zone";
import type { Audience } from "@/lib/model/summary/standing";
import type { TicketOptions } from "@/lib/model/tickets/ticket-text";

const LABELS: Record<Audience, string> = { staff: "Copy for ticket", customer: "Copy for the customer" };

interface CopyTicketProps {
  audience: Audience;
  path: string;
  write: (options: TicketOptions) => string;
  variant?: ButtonVariant;
}

/** There is no button when there is nothing to tell a customer. */
export function CopyTicket({ audience, path, write, variant }: CopyTicketProps) {
  const { zone } = useTimeZone();
  const options = { audience, zone, rules: useCatalog().textRules, nowMs: useNowMs() ?? 0 };
  if (audience === "customer" && !write({ ...options, link: "" })) return null;
  return (
    <CopyButton variant={variant} text={() => write({ ...options, link: shareableUrl(path) })}>
      {LABELS[audience]}
    </CopyButton>
  );
}
