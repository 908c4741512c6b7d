// Prometheus's own checker reads what we serve and what we advise. `npm test` says so if it is not installed.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onPath } from "@/bin/on-path.js";
import { scratchFolder } from "@/e2e/support/archive-desk";
import { syncingDesks } from "@/e2e/support/syncing-desk";
import { scrape } from "./scrape";

const PROMTOOL = onPath("promtool");
const MANUAL = readFileSync("docs/monitoring.md", "utf8");

function check(input: string, ...words: string[]) {
  const { status, stderr } = spawnSync(PROMTOOL, ["check", ...words], { input, encoding: "utf8" });
  return { status, complaints: stderr.trim() };
}

test.runIf(PROMTOOL)("promtool finds no fault in the metrics, and the manual names each one", async () => {
  const { desk, tick } = await (await syncingDesks()).open();
  await tick();
  desk.metrics.countRequest("/api/events/{id}", "GET", 200, performance.now());
  desk.metrics.countWebhook("stripe", "accepted");
  const text = await (await scrape(desk)).text();
  expect(check(text, "metrics")).toEqual({ status: 0, complaints: "" });

  const names = [...text.matchAll(/^# TYPE eventdesk_(\w+)/gm)].map(([, name]) => name);
  expect(names).toContain("request_duration_seconds");
  expect(names.filter((name) => !MANUAL.includes(`\`${name}\``))).toEqual([]);
});

test.runIf(PROMTOOL)("promtool accepts the manual's scrape settings", () => {
  const [, yaml] = /```yaml\n(.*?)```/s.exec(MANUAL);
  const file = join(scratchFolder(), "prometheus.yml");
  writeFileSync(file, yaml);
  expect(check("", "config", "--syntax-only", file)).toEqual({ status: 0, complaints: "" });
});
