import { EventLog } from "./event-log";
import type { Quirks } from "./quirks";
import { ACCOUNT_ID, DAY_MS, type DemoSource, type Json } from "./wire";

/** Everything that one account can read. */
export class Books {
  readonly logs: Record<DemoSource, EventLog> = {
    "stripe-v1": new EventLog(),
    "stripe-v2": new EventLog(),
    komoju: new EventLog(),
  };
  /** Each object's current state, by the path that retrieves it. */
  readonly objects = new Map<string, { json: Json; keepUntilMs: number }>();

  putObject(path: string, json: Json, keepUntilMs = Infinity) {
    this.objects.set(path, { json, keepUntilMs });
  }

  /** The objects of one collection, the last added first. */
  under<Kind>(collection: string): Kind[] {
    return [...this.objects]
      .filter(([path]) => path.startsWith(`${collection}/`))
      .map(([, { json }]) => (typeof json === "string" ? JSON.parse(json) : json))
      .reverse();
  }
}

/** The books of the key's own account and of its connected accounts. */
export class Store {
  #books = new Map<string, Books>();

  constructor(
    readonly quirks: Quirks,
    readonly furtherKeys: string[] = [],
  ) {}

  /** Opens the account if it is new. */
  books(context = ACCOUNT_ID): Books {
    const books = this.#books.get(context) ?? new Books();
    this.#books.set(context, books);
    return books;
  }

  has(context: string): boolean {
    return this.#books.has(context);
  }

  /** The time of the oldest event that the source still shows. */
  retainedFromMs(source: DemoSource): number {
    const days = this.quirks.retentionDays;
    return source === "komoju" || days === null ? -Infinity : Date.now() - days * DAY_MS;
  }

  /** Frees what has outlived its use, so that a demo can run for months. */
  sweep(nowMs: number) {
    for (const { logs, objects } of this.#books.values()) {
      for (const log of Object.values(logs)) log.forget((entry) => entry.keepUntilMs < nowMs);
      for (const [path, { keepUntilMs }] of objects) if (keepUntilMs < nowMs) objects.delete(path);
    }
  }
}
