// Every label comes from our own tables or settings, so no metric can hold anything of a customer's.
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Status } from "@/lib/model/events/status";
import type { Account } from "@/lib/providers/provider";

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** How things stand at the moment of a scrape. What the database holds is null while it is down. */
interface Snapshot {
  isReady: boolean;
  accounts: Account[];
  status: Status | null;
  alertsWaiting: number | null;
}

export class Metrics {
  private readonly counted = new Registry();
  private readonly requests = new Histogram({
    name: "eventdesk_request_duration_seconds",
    help: "Time until an API route answered.",
    labelNames: ["route", "method", "status"],
    buckets: SECONDS,
    registers: [this.counted],
  });
  private readonly webhooks = new Counter({
    name: "eventdesk_webhooks_total",
    help: "Webhooks by outcome: accepted, or the code of the error.",
    labelNames: ["provider", "outcome"],
    registers: [this.counted],
  });

  countRequest(route: string, method: string, status: number, startMs: number): void {
    this.requests.observe({ route, method, status }, (performance.now() - startMs) / 1000);
  }

  countWebhook(provider: string, outcome: string): void {
    this.webhooks.inc({ provider, outcome });
  }

  async text(snapshot: Snapshot): Promise<{ type: string; body: string }> {
    const all = Registry.merge([this.counted, measure(snapshot)]);
    return { type: all.contentType, body: await all.metrics() };
  }
}

function measure({ isReady, accounts, status, alertsWaiting }: Snapshot): Registry {
  const registry = new Registry();
  const named = (name: string, help: string, labelNames: string[] = []) => ({
    name: `eventdesk_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const gauge = (name: string, help: string, value: number | null | undefined) =>
    typeof value === "number" && new Gauge(named(name, help)).set(value);
  gauge("ready", "1 while events can be read and stored.", Number(isReady));
  gauge("alerts_waiting", "Alerts that are still to be sent.", alertsWaiting);
  gauge("events_held", "Events in the archive, within the retention.", status?.events?.held);
  gauge(
    "details_waiting",
    "Thin notifications whose details are still to be fetched.",
    status?.pendingDetails,
  );

  const bySource = ["account", "source"];
  const reads = new Counter(
    named("provider_reads_total", "Requests that this process sent to a provider.", bySource),
  );
  for (const { name: account, sources } of accounts)
    for (const { format, traffic } of sources)
      reads.inc({ account, source: format.source }, traffic.totalReads);

  const lag = new Gauge(named("sync_lag_seconds", "Time since a source was last read whole.", bySource));
  const failing = new Gauge(named("sync_failing", "1 while the last read of a source has failed.", bySource));
  const slowed = new Gauge(named("sync_slowed", "1 while the read budget slows a source's polls.", bySource));
  for (const { account, source, lastSuccess, error, slowed: slowdown } of status?.sources ?? []) {
    if (lastSuccess) lag.set({ account, source }, Math.max(0, Date.now() - Date.parse(lastSuccess)) / 1000);
    failing.set({ account, source }, Number(error !== null));
    slowed.set({ account, source }, Number(slowdown?.cause === "budget"));
  }
  return registry;
}
