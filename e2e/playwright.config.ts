import { defineConfig } from "@playwright/test";
import { launchOptions } from "../bin/chromium.js";

export default defineConfig({
  outputDir: "../test-results",
  // The package's tests install from the registry, so only `npm run test:package` and CI run them.
  projects: [
    { name: "product", testIgnore: "package.spec.ts" },
    { name: "package", testMatch: "package.spec.ts", timeout: 30 * 60_000 },
  ],
  workers: 2,
  fullyParallel: true,
  // Generous, since nothing is tried again and a shared machine can run at a third of its speed.
  timeout: 150_000,
  expect: { timeout: 25_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, launchOptions: await launchOptions() },
});
