import { defineConfig } from "@playwright/test";
import { launchOptions } from "../bin/chromium.js";

export default defineConfig({
  outputDir: "../test-results",
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, launchOptions: await launchOptions() },
});
