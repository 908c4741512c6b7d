import { findChromium, installChromium } from "./chromium.js";
import { findPostgres } from "./postgres.js";
import { buildIfNeeded, installIfNeeded, runPackage } from "./prepare.js";

installIfNeeded();
runPackage("vitest/vitest.mjs", ["run"]);
buildIfNeeded();
if (!(await findChromium())) await installChromium();
runPackage("@playwright/test/cli.js", ["test", "--config", "e2e", "--project", "product"]);
if (!findPostgres()) console.log("\nPostgreSQL is not installed here, so its tests were left out.");
