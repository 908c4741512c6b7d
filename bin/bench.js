import { installAndBuildIfNeeded, runPackage } from "./prepare.js";

await installAndBuildIfNeeded();
runPackage("tsx/dist/cli.mjs", ["bench/main.ts", ...process.argv.slice(2)]);
