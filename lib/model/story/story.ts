import { uniq } from "es-toolkit";
import { eventKey, type Tone } from "@/lib/model/events/event";
import type { TimelineStep, Topic } from "@/lib/model/events/timeline";
import { dated, day, deadline, sentences, type DatedText } from "@/lib/model/summary/dated-text";
import { amountNotes, isUndone, paymentAmount } from "@/lib/model/summary/standing";
import type { InvoiceSummary, SummaryLists } from "@/lib/model/summary/summary";
import { capitalize } from "@/lib/model/text/plain-words";
import { groupIntoHappenings, mayStartEarlier } from "./happenings";

/** One happening in plain words. */
export interface StoryStep {
  /** That of its oldest event, which stays the same as newer ones join. */
  key: string;
  created: string;
  title: string;
  detail: DatedText;
  tone: Tone;
  /** With a minus where money went back to the customer. */
  amount: string | null;
  /** The event that tells most of it. */
  lead: TimelineStep;
  /** Newest first. */
  events: TimelineStep[];
}

type Words = Partial<Pick<StoryStep, "title" | "detail" | "amount">>;

const TONE_RANKS: Tone[] = ["failure", "success", "attention", "neutral"];
const TOPIC_RANKS: Topic[] = ["payment", "refund", "dispute", "subscription", "invoice", "setup", "other"];
const NOUNS: Partial<Record<InvoiceSummary["purpose"], string>> = {
  first: "First payment",
  renewal: "Renewal",
  usage: "Usage invoice",
};
const NOTHING: SummaryLists = { payments: [], invoices: [], subscriptions: [] };

/** A timeline folded into happenings, newest first. The summary's lists add what a single event does not say. */
export function tellStory(steps: TimelineStep[], lists: SummaryLists = NOTHING): StoryStep[] {
  return groupIntoHappenings(steps).flatMap((events) => {
    const [lead, oldest] = [leadOf(events), events.at(-1)];
    if (!lead || !oldest) return [];
    const tell =
      lead.topic === "refund" ? refundWords : lead.topic === "dispute" ? disputeWords : billingWords;
    const { tone, created, summary: title } = lead;
    const words = lead.onlyMentions ? {} : tell(lead, events, lists);
    return {
      key: eventKey(oldest),
      created,
      title,
      detail: [],
      tone,
      amount: lead.amount?.text ?? null,
      lead,
      events,
      ...words,
    };
  });
}

/** The story up to the first step that the next page may add to, unless that would leave nothing to read. */
export function wholeSteps(story: StoryStep[], readBackTo: string): StoryStep[] {
  const cut = story.findIndex(({ events }) => mayStartEarlier(events, readBackTo));
  return cut > 0 ? story.slice(0, cut) : story;
}

/** Bad news leads, then money that moved. Of two alike, the payment's own event says more than its intent's. */
function leadOf(events: TimelineStep[]): TimelineStep | undefined {
  const rank = ({ tone, topic, payment }: TimelineStep) =>
    TONE_RANKS.indexOf(tone) * 100 +
    TOPIC_RANKS.indexOf(topic) * 10 +
    (payment?.toldBy === "payment" ? 0 : 1);
  // A dispute's opening or end says more than the withdrawal of funds that follows it.
  const candidates = events[0]?.topic === "dispute" ? events.toReversed() : events;
  return candidates.toSorted((a, b) => rank(a) - rank(b))[0];
}

function billingWords(lead: TimelineStep, events: TimelineStep[], lists: SummaryLists): Words {
  const ids = events.flatMap(({ object, belongsTo, payment }) => [object?.id, payment?.id, ...belongsTo]);
  const payment = lists.payments.find(({ id }) => id === (lead.payment?.id ?? ids.find((own) => own === id)));
  const invoice = lists.invoices.find(({ id }) => ids.includes(id));
  const plan = lists.subscriptions.find(({ id }) => ids.includes(id));
  // Of a plan's events, a new period is the least worth telling.
  const changes = events.filter(
    ({ topic, changes: own, tone }) =>
      topic === "subscription" &&
      (tone !== "neutral" || invoice?.purpose !== "renewal") &&
      (own.length > 0 || tone !== "success"),
  );
  const besides = uniq(changes.filter((step) => step !== lead).map(({ summary }) => `${summary}.`));
  const noun = invoice && NOUNS[invoice.purpose];
  const method = payment?.method && `${payment.last4 ? "On" : "By"} ${payment.method}.`;
  const isMoney = lead.topic === "payment" || lead.topic === "invoice";

  if (isMoney && lead.tone === "failure") {
    const reason = payment?.failure?.text;
    const isLatest = invoice?.failedAt && events.some(({ created }) => created === invoice.failedAt);
    const paidLater = events.find((step) => step.paidLater)?.paidLater;
    return {
      title: noun ? `${noun} failed${reason ? `: ${reason}` : ""}` : lead.summary,
      detail: sentences(
        method,
        ...besides,
        isLatest && invoice.nextAttempt && dated`Next attempt on ${day(invoice.nextAttempt)}.`,
        paidLater && dated`Paid later, on ${day(paidLater.created)}.`,
      ),
    };
  }
  if (isMoney && lead.tone === "success" && (payment || invoice?.settledBy === "payment")) {
    const notes = payment ? amountNotes(payment).map((note) => `${capitalize(note)}.`) : [];
    const amount = (payment && paymentAmount(payment)?.text) ?? lead.amount?.text ?? null;
    const [change] = changes.filter(({ tone }) => tone === "neutral");
    if (invoice?.purpose === "change" && change) {
      const prorated = invoice.breakdown.some(({ kind }) => kind === "proration");
      const why = prorated && "The invoice is for the rest of the period, less unused time.";
      return {
        title: `${change.summary}, and ${prorated ? "the difference" : "its invoice"} was paid`,
        detail: sentences(why, method, ...notes),
        amount,
      };
    }
    const started =
      invoice?.purpose === "first" &&
      `${plan?.plan ?? "Subscription"} started, and its first payment was made`;
    const title =
      started ||
      (noun && `${noun} paid`) ||
      (invoice?.number && `Invoice ${invoice.number} paid`) ||
      lead.summary;
    const named = payment?.method && title.includes(payment.method);
    return { title, detail: sentences(!named && method, ...notes, ...(started ? [] : besides)), amount };
  }
  const payBy =
    payment?.payBy &&
    lead.payment?.outcome?.tone === "attention" &&
    dated`To be paid by ${deadline(payment.payBy)}.`;
  // A plan's event would otherwise hide what became of its invoice, such as being voided.
  const billed = lead.topic === "subscription" && events.find(({ topic }) => topic === "invoice");
  // A plan's price is no money that moved.
  return {
    detail: sentences(payBy, billed && `${billed.summary}.`, ...besides),
    ...(lead.topic === "subscription" && { amount: null }),
  };
}

function refundWords(lead: TimelineStep, events: TimelineStep[], { payments }: SummaryLists): Words {
  const payment = payments.find(({ id }) => events.some((step) => step.payment?.id === id));
  const refund =
    payment?.refunds.find(({ id }) => events.some(({ object }) => object?.id === id)) ??
    payment?.refunds.find(({ amount }) => amount?.text === lead.amount?.text);
  if (!refund) {
    const isRelease = payment?.refunds.length === 0 && lead.payment?.toldBy === "refund";
    return isRelease ? { title: "Money that was held, and never charged, was released" } : {};
  }
  if (lead.tone !== "neutral") return {};
  const wasMade =
    refund.created !== null && Math.abs(Date.parse(lead.created) - Date.parse(refund.created)) < 60_000;
  if (!wasMade)
    return { detail: sentences(refund.reference && `Bank reference: ${refund.reference}.`), amount: null };
  return {
    detail: sentences(
      refund.destination && `To ${refund.destination}.`,
      isUndone(refund)
        ? `This refund later ${refund.status === "failed" ? "failed" : "was canceled"}.`
        : refund.arrival,
    ),
    amount: refund.amount && `−${refund.amount.text}`,
  };
}

function disputeWords(lead: TimelineStep, _events: TimelineStep[], { payments }: SummaryLists): Words {
  const dispute = payments.find((payment) => payment.dispute?.id === lead.object?.id)?.dispute;
  return dispute?.state === "needs_answer" && dispute.dueBy
    ? { detail: dated`Answer by ${deadline(dispute.dueBy)}.` }
    : {};
}
