// An invented history of any length: the demo's month, again and again with new ids, emails and times.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { countBy, maxBy, meanBy } from "es-toolkit";
import { startDemoProvider } from "@/lib/demo/server";
import { DAY_MS } from "@/lib/model/time/time-units";

/** A million events then make a year. */
const MS_PER_EVENT = (365 * DAY_MS) / 1_000_000;
/** The average of recorded payloads. The demo's are smaller, since they leave out fields that nothing reads. */
const REAL_BYTES = 2300;
const SOURCES = ["stripe-v1", "stripe-v2", "komoju"] as const;
// Ids and the names in emails, which each round lengthens. Prices, products and meters stay the same from round to round.
const VARYING =
  /\b(?!mtr_|price_|prod_)[a-z]{2,5}_(?=\w*[A-Z0-9])\w{11,}|"[a-z0-9]{25}(?=")|\w(?=@example\.)/g;
const BILLING_RUN = /^(invoice\.(created|finalized|paid)|charge\.succeeded|payment_intent\.succeeded)$/;

type Source = (typeof SOURCES)[number];
type Wire = Record<string, unknown>;

interface Template {
  source: Source;
  type: string;
  /** The text between the parts that vary. */
  pieces: string[];
}

export type History = Awaited<ReturnType<typeof inventHistory>>;

export async function inventHistory() {
  const templates = await readTemplates();
  const endMs = Date.now() - 60_000;
  const createdMs = (index: number) => Math.floor(endMs - index * MS_PER_EVENT);
  const nthOf = (own: Template[], index: number, ms: number, mark = "") => {
    const { source, pieces } = own[index % own.length] as Template;
    const round = Math.floor(index / own.length).toString(36);
    return `{${timeField(source, ms)},${pieces.join(mark + round.padStart(3, "0")).slice(1)}`;
  };

  /** Events `from` up to `to`, counted from the newest, as JSON. */
  function* events(from: number, to: number, only?: Source) {
    for (let index = from; index < to; index++) {
      if (!only || templates[index % templates.length]?.source === only)
        yield nthOf(templates, index, createdMs(index));
    }
  }
  function* lines(from: number, to: number) {
    for (let start = from; start < to; start += 500)
      yield `${[...events(start, Math.min(to, start + 500))].join("\n")}\n`;
  }
  const billed = templates.filter(({ source, type }) => source === "stripe-v1" && BILLING_RUN.test(type));
  return {
    events,
    createdMs,
    writeFile: (file: string, from: number, to: number) => pipeline(lines(from, to), createWriteStream(file)),
    /** One of the events that a billing run causes, made just now. */
    billingEvent: (index: number) => nthOf(billed, index, Date.now(), "B"),
    /** A customer of long standing, and this many events of theirs. */
    regular(count: number) {
      const own = ofBusiestCustomer(templates);
      const texts = Array.from({ length: count }, (_, index) =>
        nthOf(own, index, createdMs(index * 20), "R")
          .replace(/cus_\w+/g, "cus_Regular0000001")
          .replace(/[\w.+-]+@example\./g, "regular@example."),
      );
      return { id: "cus_Regular0000001", texts };
    },
  };
}

function ofBusiestCustomer(templates: Template[]): Template[] {
  const customerOf = ({ source, pieces }: Template) =>
    (source === "stripe-v1" && /"customer":"(cus_\w+)/.exec(pieces.join(""))?.[1]) || "";
  const counts = Object.entries(countBy(templates.filter(customerOf), customerOf));
  const [busiest] = maxBy(counts, ([, count]) => count) ?? [];
  return templates.filter((template) => customerOf(template) === busiest);
}

function timeField(source: Source, ms: number): string {
  if (source === "stripe-v1") return `"created":${Math.floor(ms / 1000)}`;
  const iso = new Date(ms).toISOString();
  return source === "stripe-v2" ? `"created":"${iso}"` : `"created_at":"${iso.slice(0, 19)}Z"`;
}

async function readTemplates(): Promise<Template[]> {
  const provider = await startDemoProvider({ keepProducing: false });
  const month = SOURCES.flatMap((source) =>
    provider.events(source).map(({ created, created_at, ...event }) => {
      const time = created ?? created_at;
      const ms = typeof time === "number" ? time * 1000 : Date.parse(String(time));
      return { source, ms, event: structuredClone(event) as Wire };
    }),
  );
  await provider.close();
  const objects = month.flatMap(({ source, event }) =>
    source === "stripe-v1" ? [(event.data as { object: Wire }).object] : [],
  );
  for (let nth = 0; meanBy(month, ({ event }) => JSON.stringify(event).length) < REAL_BYTES - 50; nth++) {
    for (const object of objects) object[`options_${nth}`] = unreadFields(nth, String(object.id));
  }
  return month
    .sort((a, b) => b.ms - a.ms)
    .map(({ source, event }) => ({
      source,
      type: String(event.type),
      pieces: JSON.stringify(event).replace(VARYING, "$&\n").split("\n"),
    }));
}

/** Like what the demo leaves out: mostly nulls and switches, with a word or two and now and then an id. */
function unreadFields(nth: number, objectId: string): Wire {
  const configuration = nth % 4 === 0 ? `cfg_${nth}${objectId.slice(-20)}` : null;
  return { configuration, enabled: false, liability: null, behavior: "automatic", amount_limit: 0 };
}
