import { findChromium, installChromium } from "./chromium.js";
import { onPath } from "./on-path.js";
import { findPgBouncer, findPostgres } from "./postgres.js";
import { installAndBuildIfNeeded, runPackage } from "./prepare.js";

await installAndBuildIfNeeded();
runPackage("vitest/vitest.mjs", ["run"]);
if (!(await findChromium())) await installChromium();
runPackage("@playwright/test/cli.js", ["test", "--config", "e2e", "--project", "product"]);
if (!findPostgres()) console.log("\nPostgreSQL is not installed here, so its tests were left out.");
else if (!findPgBouncer()) console.log("\nPgBouncer is not installed here, so its tests were left out.");
if (!onPath("promtool")) console.log("\npromtool is not installed here, so its tests were left out.");
