import { rmSync } from "node:fs";
import { join } from "node:path";
import { beginBuild, installIfNeeded, ROOT, runPackage } from "./prepare.js";

// Turbopack is much quicker, but reaches native packages through links, which a tarball cannot hold.
const flags = process.argv.includes("--portable") ? ["--webpack"] : [];

installIfNeeded();
const finish = beginBuild();
runPackage("next/dist/bin/next", ["build", ...flags], { NODE_ENV: "production" });

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
const { buildCommands, buildThreads } = await import("./bundles.js");
await Promise.all([buildCommands("dist"), buildThreads("dist/threads")]);
finish();
