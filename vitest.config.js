import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const ROOT = new URL(".", import.meta.url);
const FOLDERS = ["app", "bin", "components", "lib"];

// Loading the modules afresh takes longer than most files' tests, so only a file that replaces one gets its own.
const mocking = FOLDERS.flatMap((folder) =>
  readdirSync(new URL(folder, ROOT), { recursive: true }).map((path) =>
    `${folder}/${path}`.replaceAll("\\", "/"),
  ),
).filter(
  (path) =>
    /\.test\.tsx?$/.test(path) &&
    /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(new URL(path, ROOT), "utf8")),
);

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(ROOT) } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "shared",
          include: [`{${FOLDERS}}/**/*.test.{ts,tsx}`],
          exclude: mocking,
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: mocking } },
    ],
    globalSetup: ["e2e/support/shared-postgres.ts"],
    setupFiles: ["e2e/support/seed-properties.ts", "e2e/support/restore-globals.ts"],
    env: { EVENTDESK_LOG_LEVEL: "silent" },
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 90_000,
  },
});
