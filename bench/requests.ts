// Single requests to an idle server, each against `/api/health`.
import type { EventPage } from "@/lib/model/events/reader";
import type { Summary } from "@/lib/model/summary/summary";
import { DAY_MS } from "@/lib/model/time/time-units";
import type { History } from "./history";
import type { Installation } from "./installation";
import { getJson, medianTimesMs } from "./measure";

export const REGULAR_EVENTS = 500;

export interface People {
  customer: { id: string; email: string; name: string };
  /** The id of one who has `REGULAR_EVENTS` events. */
  regularId: string;
}

interface TimedRequest {
  name: string;
  path: string;
  /** Times the health check. */
  atMost?: number;
  /** Whether it may take longer in a larger archive. */
  mayGrow?: boolean;
}

export async function pickCustomer({ app }: Installation): Promise<People["customer"]> {
  const { data } = await getJson<EventPage>(`${app.url}/api/events?type=invoice.paid`);
  const { id, email, name } = data.findLast(({ customer }) => customer?.name)?.customer ?? {};
  if (!id || !email || !name) throw new Error("The history has no customer.");
  return { id, email, name };
}

export async function timeRequests(site: Installation, history: History, events: number, people: People) {
  // What autovacuum would be doing in the middle of the measurement.
  await site.client?.query("vacuum analyze");
  const requests = await requestsFor(site, history, events, people);
  const urlOf = (path: string) => `${site.app.url}/api/${path}`;
  for (const { path } of requests) checkAnswer(path, await getJson(urlOf(path)));
  const times = await medianTimesMs([
    ["health", urlOf("health")],
    ...requests.map(({ name, path }) => [name, urlOf(path)] as const),
  ]);
  const msOf = (name: string) => times.get(name) ?? NaN;
  return { requests, msOf, healthMs: msOf("health") };
}

async function requestsFor(
  { app, client }: Installation,
  history: History,
  events: number,
  { customer, regularId }: People,
): Promise<TimedRequest[]> {
  const deep = `events?to=${history.createdMs(events * 0.9) + DAY_MS}`;
  const { nextCursor } = await getJson<EventPage>(`${app.url}/api/${deep}`);
  const list = (name: string, path: string) => ({ name, path, atMost: client ? undefined : 3 });
  return [
    list("First page", "events"),
    list("A deep page", `${deep}&cursor=${nextCursor}`),
    list("A rare type", "events?type=charge.dispute.created"),
    list("A wildcard type", "events?type=*.created"),
    list("A customer's id as a word", `events?q=${customer.id}`),
    list("An email as a word", `events?q=${encodeURIComponent(customer.email)}`),
    list("A common word", "events?q=team"),
    { name: "`customer=`", path: `events?customer=${customer.id}`, atMost: 3 },
    { name: "One named field", path: "events?where=reason:insufficient_funds", atMost: 3 },
    { name: "`latest`", path: "events?latest=true", atMost: 3 },
    {
      name: "Two named fields and a time range",
      path: "events?where=status:failed&where=amount>=20&from=30d&to=1d",
      atMost: 5,
    },
    {
      name: "Header suggestions",
      path: `suggestions?q=${encodeURIComponent(customer.name.slice(0, 4))}`,
      atMost: 5,
    },
    { name: `A summary of ${REGULAR_EVENTS} events`, path: `objects/${regularId}/summary`, atMost: 10 },
    { name: "Top reasons over 30 days", path: "events/values?field=reason&from=30d", atMost: 20 },
    { name: "Top amounts over 30 days", path: "events/values?field=amount&from=30d", atMost: 20 },
    { name: "Unfiltered stats", path: "events/stats", atMost: 20, mayGrow: true },
    { name: "Meter overview", path: "meter-errors", atMost: 20, mayGrow: true },
    { name: "Meter overview of 7 days", path: "meter-errors?from=7d", atMost: 20 },
  ];
}

/** An empty or partial answer would be quick for the wrong reason. */
function checkAnswer(path: string, answer: Partial<EventPage & Summary & { total: number }>): void {
  const isEmpty = answer.data?.length === 0 || answer.total === 0;
  const lacksEvents = path.endsWith("/summary") && answer.events !== REGULAR_EVENTS;
  if (isEmpty || lacksEvents || answer.servedBy === "live" || answer.complete === false)
    throw new Error(`The archive did not answer ${path} in full: ${JSON.stringify(answer).slice(-300)}`);
}
