import { PROVIDERS } from "@/lib/providers/registry";
import { MOST_EVENT_BYTES } from "./splitter";

const NOT_AN_EVENT = `This is not a ${PROVIDERS.map(({ label }) => label).join(" or ")} event`;
const MOST_MB = MOST_EVENT_BYTES / 2 ** 20;

/** Why something was not imported. None quotes the file, which may hold secrets. */
export const CAUSES = {
  text: "This is not JSON, and holds no event. A table or a log must have each event whole, as its provider sent it.",
  broken: "This record is cut short, or a quote or bracket is missing.",
  "too-large": `This record is larger than ${MOST_MB} MB.`,
  limit: (passed: string) => `This record ${passed}.`,
  "unclosed-list": "The list is cut short here, so events may be missing.",
  incomplete: "This export broke off and is incomplete. Export it again for the rest.",
  encoding:
    "This is not valid UTF-8 or UTF-16. Name the file's encoding, as in --encoding shift_jis or --encoding windows-1252, or save the file as UTF-8.",
  otherEncoding: (name: string) => `This is not valid ${name}. Try another --encoding, or none.`,
  syntax: "This record is not valid JSON.",
  unknown: `${NOT_AN_EVENT}, and holds none.`,
  bareObject: `${NOT_AN_EVENT} but an object, such as a charge or a customer. It does not say what happened or when, so import the events that carry it.`,
  envelope:
    "This event lacks a usable id, type or time. A time is Unix seconds, or ISO 8601 with its offset.",
  amount: (key: string) =>
    `This event's "${key}" is text, and not a whole number of the currency's smallest unit, such as 4950 for $49.50.`,
  future: "This event is dated more than a day in the future. Check its time, and this computer's clock.",
  gzipCut: "The gzip file is cut short here, so events may be missing. Copy or export it again for the rest.",
  gzipDamaged: "The gzip file is damaged, so it was read only this far. Copy or export it again.",
  gzipBomb:
    "The gzip file expands far more than events do, so it was read only this far. If you trust it, unpack it first.",
  otherPacking: (name: string) => `This is a ${name} file. Unpack it, or save it as CSV or JSON.`,
};
