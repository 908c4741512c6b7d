import { buildIfNeeded, installIfNeeded, runPackage } from "./prepare.js";

installIfNeeded();
buildIfNeeded();
runPackage("tsx/dist/cli.mjs", ["bench/main.ts", ...process.argv.slice(2)]);
