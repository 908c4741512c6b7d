import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { FORMATS } from "@/lib/providers/registry";
import { deskEvent } from "./archive-desk";

const FILE = new URL("../fixtures/demo-events.ndjson.gz", import.meta.url);

/** One invented event of each shape that the demo makes, kept in a file so that changes to the demo do not alter them. */
export const FROZEN_PAYLOADS = String(gunzipSync(readFileSync(FILE)))
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

export const sourceOf = (payload) => FORMATS.find((format) => format.recognises(payload)).source;

export const toDeskEvent = (payload) => deskEvent(sourceOf(payload), payload);
