import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";

/** `bin/build.js` defines this, and puts each thread's code beside its own. */
declare const BUILT_WITH_THREADS: true | undefined;

/** Null when running from source, as in development. The work is then done on the calling thread. */
export function threadFile(name: "search-thread" | "derive-thread"): string | null {
  if (typeof BUILT_WITH_THREADS === "undefined") return null;
  return join(dirname(fileURLToPath(import.meta.url)), "threads", `${name}.js`);
}

/** A thread starts when it is first needed, and then stays. */
export function threadPool(
  filename: string,
  options: { maxThreads: number; concurrentTasksPerWorker?: number },
) {
  return new Piscina({
    filename,
    minThreads: 0,
    idleTimeout: Infinity,
    // A thread that sleeps between tasks would not notice that its connection was closed.
    atomics: "disabled",
    recordTiming: false,
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
    ...options,
  });
}
