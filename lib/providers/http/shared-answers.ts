import { LRUCache } from "lru-cache";

interface Loaded<Value> {
  value: Value;
  sizeBytes: number;
  /** 0 shares the answer with those already waiting, and keeps nothing. */
  keepMs: number;
}

/** Shares one piece of work among all who ask for it meanwhile, and keeps the answer briefly. Failures are not kept. */
export class SharedAnswers {
  private readonly cache: LRUCache<string, Loaded<unknown>, () => Promise<Loaded<unknown>>>;

  constructor(maxBytes: number) {
    this.cache = new LRUCache({
      max: 5000,
      maxSize: maxBytes,
      sizeCalculation: ({ sizeBytes }, key) => sizeBytes + key.length,
      ttlAutopurge: true,
      // Those who are waiting still get an answer that is evicted, or too large to keep.
      ignoreFetchAbort: true,
      async fetchMethod(_key, _stale, { context: load, options }) {
        const loaded = await load();
        options.ttl = loaded.keepMs;
        return loaded;
      },
    });
  }

  async get<Value>(key: string, load: () => Promise<Loaded<Value>>): Promise<Value> {
    const { value, keepMs } = await this.cache.forceFetch(key, { context: load });
    // To the cache, a `ttl` of 0 means for ever.
    if (keepMs === 0) this.cache.delete(key);
    return value as Value;
  }
}
