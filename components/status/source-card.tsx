import { ModeBadge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { Field, Fields } from "@/components/ui/section";
import { Age, Time } from "@/components/ui/time";
import { healthOf } from "@/lib/client/api/sync-health";
import { useNowMs } from "@/lib/client/use-now";
import type { Slowdown, SourceStatus, Status } from "@/lib/model/events/status";
import { plural } from "@/lib/model/text/plain-words";
import { Card } from "./card";
import { HealthMark } from "./health-mark";
import { HeldPeriods } from "./held-periods";
import { Progress } from "./progress";

const count = (value: number) => value.toLocaleString("en-US");

export function SourceCard({ source, status }: { source: SourceStatus; status: Status }) {
  const { label, account, mode, error, lastSuccess, backfill, malformed, lastWebhook } = source;
  const nowMs = useNowMs(1000);
  const health = status.archive && nowMs ? healthOf([source], nowMs) : null;
  return (
    <Card
      title={`${label} · account ${account}`}
      badge={<ModeBadge livemode={mode && mode === "live"} />}
      aside={
        <>
          {health && <HealthMark tone={health.tone} />}
          {health?.text ?? (error ? "Failing" : "Read live")}
        </>
      }
    >
      {error && (
        <Notice tone="failure">
          <p className="font-medium">{error.message}</p>
          <p>
            Failing since <Time iso={error.since} />.
            {status.archive && error.code !== "wrong_account" && " Eventdesk keeps trying."}
          </p>
        </Notice>
      )}
      {source.slowed && <SlowedNotice {...source.slowed} />}
      <Fields>
        <Field label="Last success">
          <Moment iso={lastSuccess} />
        </Field>
        {backfill?.done === false && (
          <Field label="First copy">
            <Backfill {...backfill} />
          </Field>
        )}
        <Field label="Reads used">
          <Reads source={source} status={status} />
        </Field>
        {status.archive && (
          <Field label="Last webhook">
            <Moment iso={lastWebhook} />
          </Field>
        )}
        {malformed && (
          <Field label="Unreadable">
            {plural(malformed.count, "entry", "entries")}, last met <Age iso={malformed.lastSeen} />. Look in
            the provider’s dashboard if an event is missing.
          </Field>
        )}
        {status.archive && nowMs && (
          <Field label="Periods held" wide>
            <HeldPeriods source={source} status={status} nowMs={nowMs} />
          </Field>
        )}
      </Fields>
    </Card>
  );
}

function SlowedNotice({ cause, everySeconds }: Slowdown) {
  const minutes = Math.round((everySeconds ?? 0) / 60);
  const every = minutes > 0 ? plural(minutes, "minute") : plural(everySeconds ?? 0, "second");
  if (cause === "webhooks")
    return (
      <p className="text-muted text-sm">
        Webhooks are bringing every event, so it checks only every {every}.
      </p>
    );
  return (
    <Notice>
      <p className="font-medium">
        {everySeconds === null
          ? "Checking for new events is paused"
          : `New events are checked for only every ${every}`}
        , to save the account’s read allowance.
      </p>
      Sync now and look-ups still work. Webhooks bring events at once without using it.
    </Notice>
  );
}

function Moment({ iso }: { iso: string | null }) {
  if (!iso) return "None yet";
  return (
    <>
      <Time iso={iso} />{" "}
      <span className="text-muted">
        · <Age iso={iso} />
      </span>
    </>
  );
}

function Backfill({ events, backTo, fraction }: NonNullable<SourceStatus["backfill"]>) {
  return (
    <>
      {plural(events, "event")} so far
      {backTo && (
        <>
          , back to <Time iso={backTo} />
        </>
      )}
      {fraction !== null && <Progress label="First copy" fraction={fraction} />}
    </>
  );
}

/** An account's sources share one allowance. */
function Reads({ source: { account, reads, readBudget }, status }: { source: SourceStatus; status: Status }) {
  const byAccount = status.sources
    .filter((other) => other.account === account)
    .reduce((total, other) => total + other.reads.last30Days, 0);
  return (
    <>
      {count(reads.today)} today, {count(reads.last30Days)}{" "}
      {status.archive ? "in 30 days" : "since the start"}
      {reads.allowance !== null && (
        <p className="text-muted">
          The whole account has used {count(byAccount)}. It may use at least {count(reads.allowance)} in 30
          days.{readBudget !== null && ` Syncing keeps within ${count(readBudget)}.`}
        </p>
      )}
    </>
  );
}
