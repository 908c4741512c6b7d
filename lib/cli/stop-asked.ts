const PARENT = process.ppid;
const LOOK_EVERY_MS = 200;

/**
 * Resolves on SIGINT or SIGTERM. `npm start` and `npx` hand a signal only to the shell between them and us, which
 * dies without passing it on, so there the loss of that shell counts too.
 */
export function stopAsked(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, resolve);
    if (/eventdesk(\.js)?"?$/.test(process.env.npm_lifecycle_script ?? ""))
      setInterval(() => process.ppid !== PARENT && resolve(), LOOK_EVERY_MS).unref();
  });
}
