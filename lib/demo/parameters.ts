import { z } from "zod";
import { invalidParameter, type Protocol } from "./errors";
import type { Period } from "./event-log";

const MAX_TYPES = 20;
const TIMESTAMP = z.iso.datetime({ offset: true });

/** Reads a query as strictly as the providers do: a bad value, a repeat or an unknown name is refused. */
export class Parameters {
  #unread: Set<string>;

  constructor(
    private readonly protocol: Protocol,
    private readonly query: URLSearchParams,
  ) {
    this.#unread = new Set(query.keys());
  }

  invalid(name: string, message: string) {
    return invalidParameter(this.protocol, name, message);
  }

  text(name: string): string | undefined {
    this.#unread.delete(name);
    const [value, repeat] = this.query.getAll(name);
    if (repeat !== undefined) throw this.invalid(name, `${name} was given more than once.`);
    if (value === "") throw this.invalid(name, `${name} cannot be empty.`);
    return value;
  }

  integer(name: string, min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^-?\d+$/.test(text)) throw this.invalid(name, `Invalid integer for ${name}: ${text}`);
    const value = Number(text);
    if (value < min) throw this.invalid(name, `${name} must be at least ${min}.`);
    if (value > max) throw this.invalid(name, `${name} must be at most ${max}.`);
    return value;
  }

  boolean(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (text !== "true" && text !== "false") throw this.invalid(name, `Invalid boolean for ${name}: ${text}`);
    return text === "true";
  }

  timestampMs(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!TIMESTAMP.safeParse(text).success)
      throw this.invalid(name, `${name} must be an RFC 3339 timestamp.`);
    return Date.parse(text);
  }

  /** An array, under the names that `spelling` allows. */
  list(spelling: RegExp): string[] {
    const names = [...this.#unread].filter((name) => spelling.test(name));
    for (const name of names) this.#unread.delete(name);
    return names.flatMap((name) => this.query.getAll(name));
  }

  types(spelling: RegExp): string[] | undefined {
    const types = this.list(spelling);
    if (types.length > MAX_TYPES) throw this.invalid("types", `types can hold at most ${MAX_TYPES} names.`);
    return types.length > 0 ? types : undefined;
  }

  /** Stripe's four `created` bounds, cut to what it still retains. */
  created(readMs: (name: string) => number | undefined, retainedFromMs: number): Period {
    const bound = (operator: string, open: number) => readMs(`created[${operator}]`) ?? open;
    return {
      fromMs: Math.max(bound("gte", -Infinity), bound("gt", -Infinity) + 1, retainedFromMs),
      toMs: Math.min(bound("lte", Infinity), bound("lt", Infinity) - 1),
    };
  }

  refuseUnread() {
    const [name] = this.#unread;
    if (name !== undefined) throw this.invalid(name, `Received unknown parameter: ${name}`);
  }
}
