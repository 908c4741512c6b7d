import { beginBuild, installIfNeeded, ROOT, runPackage } from "./prepare.js";

installIfNeeded();
const finish = beginBuild();
runPackage("next/dist/bin/next", ["build"], { NODE_ENV: "production" });

const { build } = await import("esbuild");
await build({
  absWorkingDir: ROOT,
  entryPoints: { cli: "lib/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
finish();
