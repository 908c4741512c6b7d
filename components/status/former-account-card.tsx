import { ModeBadge } from "@/components/ui/badge";
import type { FormerAccount } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { Card } from "./card";

export function FormerAccountCard({ account, mode, events }: FormerAccount) {
  return (
    <Card
      title={`Account ${account}`}
      badge={<ModeBadge livemode={mode && mode === "live"} />}
      aside="No key"
    >
      <p className="text-muted text-sm">
        Its key was removed, so nothing new arrives. The {plural(events, "event")} held can still be read. To
        delete the account, ask whoever runs Eventdesk to run{" "}
        <code className="text-xs">eventdesk erase --account {account}</code>.
      </p>
    </Card>
  );
}
