import { SearchX } from "lucide-react";
import Form from "next/form";
import { Button } from "@/components/ui/button";
import { EmptyState, FailedState } from "@/components/ui/states";
import { hasCode } from "@/lib/client/api/detail-queries";
import { useCatalog } from "@/lib/client/use-catalog";
import { eventPath } from "@/lib/model/pages/paths";

interface EventFailureProps {
  id: string;
  error: Error;
  onRetry: () => void;
}

/** Tells an event that does not exist from one that could not be fetched, since staff answer a customer differently. */
export function EventFailure({ id, error, onRetry }: EventFailureProps) {
  if (hasCode(error, "not_found")) return <MissingEvent id={id} />;
  if (hasCode(error, "invalid_parameter")) {
    return (
      <EmptyState icon={SearchX} title="This link is not valid">
        {error.message}
      </EmptyState>
    );
  }
  return <FailedState title="Could not ask for this event" error={error} onRetry={onRetry} />;
}

function MissingEvent({ id }: { id: string }) {
  const { accounts, sources } = useCatalog();
  const connected = accounts
    .filter((account) => account.connected)
    .map(({ name, mode }) => (mode ? `${name} (${mode} mode)` : name))
    .join(", ");
  const causes = [
    ["It is older than 30 days.", "Stripe keeps events no longer than that."],
    ["It is in the other mode.", "A test key cannot see live events, nor a live key test events."],
    ["It is in another account.", `Eventdesk reads ${connected}.`],
    ["It is a connected account's event.", "Those are found only with that account's ID."],
  ];
  return (
    <EmptyState icon={SearchX} title="Event not found">
      <p>
        There is no event <code className="text-ink text-xs">{id}</code> here. The likely causes:
      </p>
      <ul className="mt-4 divide-y rounded-lg border text-left">
        {causes.map(([cause, detail]) => (
          <li key={cause} className="px-4 py-2.5">
            <strong className="text-ink block font-medium">{cause}</strong> {detail}
          </li>
        ))}
      </ul>
      {sources.some(({ supportsContext }) => supportsContext) && (
        <Form action={eventPath({ id })} prefetch={false} className="text-ink mt-4 flex gap-2">
          <input
            name="context"
            required
            aria-label="Connected account ID"
            placeholder="Connected account ID"
            className="field flex-1"
          />
          <Button type="submit">Look there</Button>
        </Form>
      )}
    </EmptyState>
  );
}
