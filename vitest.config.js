import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["{app,bin,components,lib}/**/*.test.{ts,tsx}"],
    globalSetup: ["e2e/support/shared-postgres.ts"],
    setupFiles: ["e2e/support/seed-properties.ts"],
    env: { EVENTDESK_LOG_LEVEL: "silent" },
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 90_000,
  },
});
