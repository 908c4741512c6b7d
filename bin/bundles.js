// The code that runs outside Next: the commands, and the threads that search and derive.
import { build } from "esbuild";
import { ROOT } from "./prepare.js";

const COMMON = { absWorkingDir: ROOT, bundle: true, platform: "node", format: "esm", target: "node20" };

export function buildCommands(outdir) {
  return build({
    ...COMMON,
    entryPoints: { cli: "lib/cli/main.ts" },
    outdir,
    splitting: true,
    packages: "external",
    define: { BUILT_WITH_THREADS: "true" },
  });
}

// No thread calls a provider, and Stripe's SDK would take each a third of a second and 20 MB to load.
const withoutStripeSdk = {
  name: "without-stripe-sdk",
  setup(bundle) {
    bundle.onResolve({ filter: /^stripe$/ }, ({ path }) => ({ path, namespace: "absent" }));
    bundle.onLoad({ filter: /./, namespace: "absent" }, () => ({ contents: "export default null" }));
  },
};

/** Packages go in too, since a search waits for its thread to start and one file loads much sooner than hundreds. */
export function buildThreads(outdir) {
  return build({
    ...COMMON,
    entryPoints: ["lib/archive/search/search-thread.ts", "lib/archive/derive/derive-thread.ts"],
    entryNames: "[name]",
    outdir,
    splitting: true,
    external: ["better-sqlite3", "pg"],
    plugins: [withoutStripeSdk],
  });
}
