import { type Json, SECOND_MS } from "./wire";

/** A place in a log. Among equal times, the event added later is the newer. */
interface LogPosition {
  createdMs: number;
  sequence: number;
}

export interface Entry extends LogPosition {
  id: string;
  type: string;
  objectId: string | undefined;
  delivered: boolean;
  keepUntilMs: number;
  json: Json;
}

/** Both ends are inclusive. */
export interface Period {
  fromMs: number;
  toMs: number;
}

interface Selection extends Period {
  matchesType?: (type: string) => boolean;
  objectId?: string;
  delivered?: boolean;
}

export type Direction = "older" | "newer";

interface Paging {
  limit: number;
  direction: Direction;
  beyond?: Entry;
}

interface IndexedFields {
  id?: unknown;
  type?: unknown;
  created?: unknown;
  created_at?: unknown;
  pending_webhooks?: unknown;
  related_object?: { id?: string } | null;
}

const oldestFirst = (a: LogPosition, b: LogPosition) => a.createdMs - b.createdMs || a.sequence - b.sequence;

/** Entries in time order. Sorting waits for the next read, so that adding many stays cheap. */
class Shelf {
  #entries: Entry[] = [];
  #sorted = true;

  add(entry: Entry) {
    this.#sorted &&= entry.createdMs >= (this.#entries.at(-1)?.createdMs ?? -Infinity);
    this.#entries.push(entry);
  }

  /** The entries, oldest first, and the indexes from `start` up to `end` that lie in the period. */
  span({ fromMs, toMs }: Period) {
    if (!this.#sorted) this.#entries.sort(oldestFirst);
    this.#sorted = true;
    return {
      entries: this.#entries,
      start: this.#countBefore({ createdMs: fromMs, sequence: -Infinity }),
      end: this.#countBefore({ createdMs: toMs, sequence: Infinity }),
    };
  }

  take(period: Period, { limit, direction, beyond }: Paging, matches: (entry: Entry) => boolean): Entry[] {
    const span = this.span(period);
    const older = direction === "older";
    if (beyond && older) span.end = Math.min(span.end, this.#countBefore(beyond));
    if (beyond && !older) {
      span.start = Math.max(span.start, this.#countBefore({ ...beyond, sequence: beyond.sequence + 1 }));
    }
    const found: Entry[] = [];
    for (let step = 0; step < span.end - span.start && found.length < limit; step++) {
      const entry = span.entries[older ? span.end - 1 - step : span.start + step];
      if (entry && matches(entry)) found.push(entry);
    }
    return found;
  }

  #countBefore(position: LogPosition): number {
    let low = 0;
    let high = this.#entries.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const entry = this.#entries[middle];
      if (entry && oldestFirst(entry, position) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function shelve<Key>(shelves: Map<Key, Shelf>, key: Key, entry: Entry) {
  const shelf = shelves.get(key) ?? new Shelf();
  shelves.set(key, shelf);
  shelf.add(entry);
}

/** One source's events, indexed so that a page costs about its own length. */
export class EventLog {
  #added = 0;
  #byId = new Map<string, Entry>();
  #all = new Shelf();
  #byType = new Map<string, Shelf>();
  #byObject = new Map<string, Shelf>();
  #byDelivery = new Map<boolean, Shelf>();

  /** An event with a known id replaces the earlier one. An event with no readable time counts as new. */
  add(json: Json, keepUntilMs = Infinity) {
    const fields: IndexedFields = typeof json === "string" ? JSON.parse(json) : json;
    const created = fields.created ?? fields.created_at;
    const createdMs = typeof created === "number" ? created * SECOND_MS : Date.parse(String(created));
    const sequence = this.#added++;
    const id = typeof fields.id === "string" ? fields.id : `unnamed ${sequence}`;
    if (this.#byId.has(id)) this.forget((entry) => entry.id === id);
    this.#index({
      id,
      type: String(fields.type),
      createdMs: Number.isNaN(createdMs) ? Date.now() : createdMs,
      sequence,
      objectId: fields.related_object?.id,
      delivered: !fields.pending_webhooks,
      keepUntilMs,
      json,
    });
  }

  get(id: string): Entry | undefined {
    return this.#byId.get(id);
  }

  /** The matches next to `beyond`, newest first, and whether more follow in that direction. */
  page(selection: Selection, paging: Paging): { entries: Entry[]; hasMore: boolean } {
    const { matchesType, delivered } = selection;
    const matches = (entry: Entry) =>
      (matchesType?.(entry.type) ?? true) && (delivered === undefined || entry.delivered === delivered);
    const found = this.#shelvesFor(selection)
      .flatMap((shelf) => shelf?.take(selection, { ...paging, limit: paging.limit + 1 }, matches) ?? [])
      .sort((a, b) => oldestFirst(b, a));
    return {
      entries: paging.direction === "older" ? found.slice(0, paging.limit) : found.slice(-paging.limit),
      hasMore: found.length > paging.limit,
    };
  }

  /** A period's events by position, newest first, and how many the period holds. */
  slice(period: Period, offset = 0, limit = Infinity): { entries: Entry[]; total: number } {
    const { entries, start, end } = this.#all.span(period);
    const last = Math.max(start, end - offset);
    return {
      entries: entries.slice(Math.max(start, last - limit), last).reverse(),
      total: Math.max(0, end - start),
    };
  }

  forget(isUnwanted: (entry: Entry) => boolean) {
    const kept = [...this.#byId.values()].filter((entry) => !isUnwanted(entry));
    if (kept.length === this.#byId.size) return;
    this.#all = new Shelf();
    for (const index of [this.#byId, this.#byType, this.#byObject, this.#byDelivery]) index.clear();
    for (const entry of kept) this.#index(entry);
  }

  #index(entry: Entry) {
    this.#byId.set(entry.id, entry);
    this.#all.add(entry);
    shelve(this.#byType, entry.type, entry);
    shelve(this.#byDelivery, entry.delivered, entry);
    if (entry.objectId !== undefined) shelve(this.#byObject, entry.objectId, entry);
  }

  #shelvesFor({ objectId, matchesType, delivered }: Selection): (Shelf | undefined)[] {
    if (objectId !== undefined) return [this.#byObject.get(objectId)];
    if (delivered === false) return [this.#byDelivery.get(false)];
    if (!matchesType) return [this.#all];
    return [...this.#byType].filter(([type]) => matchesType(type)).map(([, shelf]) => shelf);
  }
}
