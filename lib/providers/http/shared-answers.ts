import { LRUCache } from "lru-cache";

interface Loaded<Value> {
  value: Value;
  sizeBytes: number;
  /** 0 shares the answer with those already waiting, and keeps nothing. */
  keepMs: number;
}

/** Shares one piece of work among all who ask for it meanwhile, and keeps the answer briefly. Failures are not kept. */
export class SharedAnswers {
  private readonly inFlight = new Map<string, Promise<unknown>>();
  private readonly kept: LRUCache<string, { value: unknown }>;

  constructor(maxBytes: number) {
    this.kept = new LRUCache({ max: 5000, maxSize: maxBytes, ttlAutopurge: true, ttl: 1000 });
  }

  get<Value>(key: string, load: () => Promise<Loaded<Value>>): Promise<Value> {
    const kept = this.kept.get(key);
    if (kept) return Promise.resolve(kept.value as Value);

    const running = this.inFlight.get(key);
    if (running) return running as Promise<Value>;

    const started = load()
      .then(({ value, sizeBytes, keepMs }) => {
        if (keepMs > 0) this.kept.set(key, { value }, { ttl: keepMs, size: sizeBytes + key.length });
        return value;
      })
      .finally(() => this.inFlight.delete(key));
    this.inFlight.set(key, started);
    return started;
  }
}
