// An invented history of any length: the demo's month, again and again with new ids, emails and times.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { startDemoProvider } from "@/lib/demo/server";
import { DAY_MS } from "@/lib/model/time/time-units";

/** A million events then make a year. */
const MS_PER_EVENT = (365 * DAY_MS) / 1_000_000;
const SOURCES = ["stripe-v1", "stripe-v2", "komoju"] as const;
// Ids and the names in emails, which each round lengthens. Prices, products and meters stay the same from round to round.
const VARYING =
  /\b(?!mtr_|price_|prod_)[a-z]{2,5}_(?=\w*[A-Z0-9])\w{11,}|"[a-z0-9]{25}(?=")|\w(?=@example\.)/g;

interface Template {
  source: (typeof SOURCES)[number];
  /** The text between the parts that vary. */
  pieces: string[];
}

export interface History {
  /** Events `from` up to `to`, counted from the newest, as JSON. */
  events(from: number, to: number, source?: Template["source"]): Generator<string>;
  writeFile(file: string, from: number, to: number): Promise<void>;
  createdMs(index: number): number;
}

export async function inventHistory(): Promise<History> {
  const templates = await readTemplates();
  const endMs = Date.now() - 60_000;
  const createdMs = (index: number) => Math.floor(endMs - index * MS_PER_EVENT);

  function* events(from: number, to: number, only?: Template["source"]) {
    for (let index = from; index < to; index++) {
      const template = templates[index % templates.length];
      if (!template || (only && template.source !== only)) continue;
      const round = Math.floor(index / templates.length)
        .toString(36)
        .padStart(3, "0");
      yield `{${timeField(template.source, createdMs(index))},${template.pieces.join(round).slice(1)}`;
    }
  }
  function* lines(from: number, to: number) {
    for (let start = from; start < to; start += 500)
      yield `${[...events(start, Math.min(to, start + 500))].join("\n")}\n`;
  }
  return {
    events,
    createdMs,
    writeFile: (file, from, to) => pipeline(lines(from, to), createWriteStream(file)),
  };
}

function timeField(source: Template["source"], ms: number): string {
  if (source === "stripe-v1") return `"created":${Math.floor(ms / 1000)}`;
  const iso = new Date(ms).toISOString();
  return source === "stripe-v2" ? `"created":"${iso}"` : `"created_at":"${iso.slice(0, 19)}Z"`;
}

async function readTemplates(): Promise<Template[]> {
  const provider = await startDemoProvider({ keepProducing: false });
  const month = SOURCES.flatMap((source) =>
    provider.events(source).map(({ created, created_at, ...event }) => {
      const time = created ?? created_at;
      const pieces = JSON.stringify(event).replace(VARYING, "$&\n").split("\n");
      return { source, pieces, ms: typeof time === "number" ? time * 1000 : Date.parse(String(time)) };
    }),
  );
  await provider.close();
  return month.sort((a, b) => b.ms - a.ms);
}
