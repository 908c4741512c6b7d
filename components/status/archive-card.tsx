import { Notice } from "@/components/ui/notice";
import { Field, Fields } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { PendingDeletion, Status } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { Card } from "./card";
import { Progress } from "./progress";

const DATABASES = { sqlite: "SQLite", postgres: "PostgreSQL" };

export function ArchiveCard({ status }: { status: Status }) {
  const { database, events, pendingDetails, retentionDays, pendingDeletion, rebuild } = status;
  if (!database || !events) {
    return (
      <Card title="Archive" aside="Off">
        <p className="text-muted text-sm">
          No event is stored. Every list is read from the providers, and reaches only as far back as they do.
          To keep events, remove <code className="text-xs">EVENTDESK_ARCHIVE=off</code> and restart.
        </p>
      </Card>
    );
  }
  return (
    <Card title="Archive" aside={DATABASES[database]}>
      {pendingDeletion && <DeletionNotice {...pendingDeletion} />}
      <Fields>
        <Field label="Holds">
          {plural(events.held, "event")}
          {events.oldest && (
            <span className="text-muted">
              {" "}
              · the oldest from <Time iso={events.oldest} />
            </span>
          )}
          <p className="text-muted">
            Stripe sends some events in two forms. Both are held, and lists show one.
          </p>
        </Field>
        <Field label="Keeps">
          {retentionDays ? `The last ${plural(retentionDays, "day")}` : "Everything"}
        </Field>
        <Field label="Pending details">
          {pendingDetails ? `${plural(pendingDetails, "notification")} still to be fetched in full` : "None"}
        </Field>
        {rebuild && (
          <Field label="Updating">
            {Math.floor(rebuild.fraction * 100)}% of the stored events are up to date
            {rebuild.doneBackTo && (
              <>
                , back to <Time iso={rebuild.doneBackTo} />
              </>
            )}
            <p className="text-muted">Until this is done, searches and counts may miss older events.</p>
            <Progress label="Updating" fraction={rebuild.fraction} />
          </Field>
        )}
      </Fields>
    </Card>
  );
}

function DeletionNotice({ events, retentionDays, formerRetentionDays, deleteAt }: PendingDeletion) {
  return (
    <Notice>
      <p className="font-medium">
        {plural(events, "event")} older than {plural(retentionDays, "day")} will be deleted on{" "}
        <Time iso={deleteAt} />.
      </p>
      <p>
        Until then they are only out of view. To keep them, ask whoever runs Eventdesk to{" "}
        {formerRetentionDays === null ? "remove" : "set"}{" "}
        <code className="text-xs">EVENTDESK_RETENTION_DAYS</code>
        {formerRetentionDays !== null && ` back to ${formerRetentionDays}`} and restart.
      </p>
    </Notice>
  );
}
